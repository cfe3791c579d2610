import { isUtf8 } from 'node:buffer';
import { createReadStream, statSync } from 'node:fs';
import { decodeAs, markedEncoding } from '../domain/decoding.ts';
import { InputError } from '../domain/errors.ts';
import { causeOf } from '../domain/file-faults.ts';
import { excerpt } from '../domain/quoting.ts';
import { expandHome } from './folders.ts';

const SAMPLE_BYTES = 512;
/** Zip (and so Office), gzip, older Office, PDF, RTF and UTF-32. */
const NOT_PLAIN_TEXT = /^(?:504b0304|1f8b|d0cf11e0|25504446|7b5c727466|fffe0000|0000feff)/;

interface TextSource {
  /** As a sentence would name it: `the plan`. */
  what: string;
  maxBytes: number;
  /** Told when the encoding had to be assumed. */
  warn?: (warning: string) => void;
}

export const capitalised = (what: string): string => what.charAt(0).toUpperCase() + what.slice(1);

/** UTF-8, UTF-16 with or without a byte-order mark, or else Windows-1252. */
export function decodeText(bytes: Uint8Array, what: string, warn?: TextSource['warn']): string {
  if (NOT_PLAIN_TEXT.test(Buffer.from(bytes.subarray(0, 8)).toString('hex'))) {
    throw new InputError(`${capitalised(what)} is not plain text. Save it as text, in UTF-8.`);
  }
  const encoding = markedEncoding(bytes) ?? unmarkedUtf16(bytes) ?? (isMostlyUtf8(bytes) ? 'utf-8' : 'windows-1252');
  if (encoding === 'windows-1252') {
    warn?.(`${capitalised(what)} is not UTF-8 and was read as Windows-1252. If letters look wrong, save it as UTF-8.`);
  }
  // PowerShell's >> appends UTF-16 to a file of any encoding, which leaves nulls. Old editors end a file with Ctrl-Z.
  return decodeAs(encoding, bytes)
    .replaceAll('\0', '')
    .replaceAll('\x1a', '')
    .replace(/^\uFEFF+/, '');
}

/** Every format read here starts with ASCII, which UTF-16 pads with nulls. */
function unmarkedUtf16(bytes: Uint8Array): 'utf-16le' | 'utf-16be' | null {
  if (bytes.length < 4 || (bytes[0] !== 0 && bytes[1] !== 0)) return null;
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  const nullsAt = (parity: number): number => sample.filter((byte, index) => byte === 0 && index % 2 === parity).length;
  return nullsAt(1) >= nullsAt(0) ? 'utf-16le' : 'utf-16be';
}

/** One character cut in half must not turn all the others into Windows-1252. */
function isMostlyUtf8(bytes: Uint8Array): boolean {
  if (isUtf8(bytes)) return true;
  let balance = 0;
  for (const character of decodeAs('utf-8', bytes)) if (character > '\x7f') balance += character === '\uFFFD' ? -1 : 1;
  return balance > 0;
}

/** `-` is standard input. Reading stops as soon as the limit is passed. */
export async function readTextSource(pathOrDash: string, { what, maxBytes, warn }: TextSource): Promise<string> {
  const tooLarge = () =>
    new InputError(
      `${capitalised(what)} is over the limit of ${+(maxBytes / 2 ** 20).toPrecision(3)} MB. Make it smaller.`,
    );
  if (pathOrDash === '-' && process.stdin.isTTY) {
    throw new InputError(`"-" reads ${what} from standard input, but nothing is piped in. Pipe it, or name a file.`);
  }
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    const path = expandHome(pathOrDash);
    if (pathOrDash !== '-' && statSync(path).size > maxBytes) throw tooLarge();
    for await (const chunk of pathOrDash === '-' ? process.stdin : createReadStream(path, { highWaterMark: 2 ** 20 })) {
      size += chunk.length;
      if (size > maxBytes) throw tooLarge();
      chunks.push(chunk);
    }
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(`Cannot read ${what} at ${excerpt(pathOrDash, 200)}: ${causeOf(error)}. Check the path.`);
  }
  return decodeText(Buffer.concat(chunks), what, warn);
}
