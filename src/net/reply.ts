import { decodeAs, markedEncoding } from '../domain/decoding.ts';
import { FetchFailure, type HttpReply } from '../domain/http.ts';
import { challengeFailure, resemblesChallenge } from './challenge.ts';

export type RawReply = Omit<HttpReply, 'text' | 'json'>;

const DECLARATION_BYTES = 2048;
const HEADER_CHARSET = /charset\s*=\s*["']?([\w.:-]+)/i;
const DECLARED_CHARSET = /<(?:\?xml[^>]*\sencoding|meta[^>]*[\s;]charset)\s*=\s*["']?([\w.:-]+)/i;

export function replyOf(raw: RawReply): HttpReply {
  let text: string | undefined;
  const reply: HttpReply = {
    ...raw,
    text: () => {
      text ??= decode(raw);
      return text;
    },
    json: () => {
      try {
        return JSON.parse(reply.text());
      } catch {
        if (resemblesChallenge(reply)) throw challengeFailure(reply);
        const what = raw.bytes.length === 0 ? 'an empty reply' : 'a reply that is not JSON';
        throw new FetchFailure('schema-drift', `${new URL(raw.url).host} sent ${what}`, { status: raw.status });
      }
    },
  };
  return reply;
}

function decode({ bytes, headers }: RawReply): string {
  const head = Buffer.from(bytes.subarray(0, DECLARATION_BYTES)).toString('latin1');
  const declared = head.trimStart().startsWith('<') ? DECLARED_CHARSET.exec(head)?.[1] : undefined;
  const encodings = [
    markedEncoding(bytes),
    HEADER_CHARSET.exec(headers['content-type'] ?? '')?.[1],
    // A declaration that could be read as single bytes cannot be right about UTF-16.
    declared?.replace(/^utf-16.*/i, 'utf-8'),
  ];
  for (const encoding of encodings) {
    try {
      if (encoding) return decodeAs(encoding, bytes);
    } catch {
      // An unknown name: the next clue decides.
    }
  }
  return decodeAs('utf-8', bytes);
}
