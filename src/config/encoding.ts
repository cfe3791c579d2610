import { isUtf8 } from 'node:buffer';
import { decodeAs, markedEncoding } from '../domain/decoding.ts';

const SAMPLE_BYTES = 512;
/** Western text has accents here and there. Other code pages have whole words of such bytes. */
const NOT_WESTERN = /[\x80-\xff]{4}|(?:[\x81-\x9f][\x40-\x7e]){4}/;

export interface Detected {
  encoding: string;
  /** Why some letters may be wrong. */
  doubt?: 'assumed' | 'damaged' | 'foreign';
}

export function detectEncoding(bytes: Uint8Array): Detected {
  const marked = markedEncoding(bytes) ?? unmarkedUtf16(bytes);
  if (marked && marked !== 'utf-8') return { encoding: marked };
  if (isUtf8(bytes)) return { encoding: 'utf-8' };
  if (marked || isMostlyUtf8(bytes)) return { encoding: 'utf-8', doubt: 'damaged' };
  const isForeign = NOT_WESTERN.test(Buffer.from(bytes).toString('latin1'));
  return { encoding: 'windows-1252', doubt: isForeign ? 'foreign' : 'assumed' };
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
  let balance = 0;
  for (const character of decodeAs('utf-8', bytes)) if (character > '\x7f') balance += character === '\uFFFD' ? -1 : 1;
  return balance > 0;
}
