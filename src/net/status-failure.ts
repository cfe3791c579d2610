import { FetchFailure, type HttpReply } from '../domain/http.ts';
import { excerpt } from '../domain/quoting.ts';
import { mask } from '../domain/secrets.ts';
import { BLOCKED_HINT, challengeFailure, isChallenge } from './challenge.ts';
import { isExhausted, retryAfterMs, spellWait } from './retry-after.ts';

const MESSAGE_FIELDS = ['error_message', 'error_description', 'message', 'error', 'errors', 'detail'];
const MESSAGE_CHARACTERS = 240;

/** The general rules for a reply that is not 2xx. */
export function statusFailure(reply: HttpReply, secrets: string[]): FetchFailure {
  const { status, headers } = reply;
  const ownWords = excerpt(withoutQueries(mask(serviceMessage(reply), secrets)), MESSAGE_CHARACTERS);
  const message = `${new URL(reply.url).host} answered ${status}${ownWords && `: ${ownWords}`}`;
  if (status === 429 || (status === 403 && isExhausted(headers))) {
    const waitMs = retryAfterMs(headers, Date.now());
    const fixHint = `Try again in ${waitMs ? spellWait(waitMs) : 'a minute'}.`;
    return new FetchFailure('rate-limited', message, { status, retryable: true, retryAfterMs: waitMs, fixHint });
  }
  if (status === 401) {
    return new FetchFailure('auth-failed', message, {
      status,
      fixHint: 'Check the key: `last30days doctor` shows where it is set.',
    });
  }
  if (status === 402) {
    return new FetchFailure('payment-required', message, { status, fixHint: "Top up the account's balance." });
  }
  if (status === 403) return new FetchFailure('auth-failed', message, { status, blocked: true, fixHint: BLOCKED_HINT });
  if (isChallenge(reply)) return challengeFailure(reply);
  if (status !== 408 && status < 500) return new FetchFailure('error', message, { status });
  return new FetchFailure('error', message, {
    status,
    retryable: true,
    // Reset headers come with every reply, and say nothing about an outage.
    retryAfterMs: 'retry-after' in headers ? retryAfterMs(headers, Date.now()) : undefined,
    fixHint: 'The service is having trouble. Try again later.',
  });
}

/** A link to a top-up page is worth keeping, but its query may echo a key. */
const withoutQueries = (text: string): string => text.slice(0, 2000).replace(/(https?:\/\/[^\s?]*)\?\S*/g, '$1');

function serviceMessage(reply: HttpReply): string {
  try {
    return [...new Set(messagesIn(reply.json(), 3))].slice(0, 2).join(': ');
  } catch {
    return '';
  }
}

function messagesIn(value: unknown, depth: number): string[] {
  if (typeof value === 'string') return value.trim() ? [value] : [];
  if (typeof value !== 'object' || value === null || depth === 0) return [];
  const parts = Array.isArray(value) ? [value[0]] : MESSAGE_FIELDS.map((field) => Reflect.get(value, field));
  return parts.flatMap((part) => messagesIn(part, depth - 1));
}
