import { promisify } from 'node:util';
import { brotliDecompress, gunzip, inflate, inflateRaw } from 'node:zlib';
import { codeOf } from '../domain/errors.ts';
import { FetchFailure } from '../domain/http.ts';

const MAX_REPLY_MEGABYTES = 10;
export const MAX_REPLY_BYTES = MAX_REPLY_MEGABYTES * 1024 * 1024;
export const ACCEPTED_ENCODINGS = 'gzip, deflate, br';

export const tooLarge = (sender: string): FetchFailure =>
  new FetchFailure('error', `${sender} sent a reply of more than ${MAX_REPLY_MEGABYTES} MB, which was refused`);

/** Neither the download nor the decompression goes on past the limit. */
export async function readBody(body: AsyncIterable<Buffer>, encoding: string, host: string): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of body) {
    size += chunk.length;
    if (size > MAX_REPLY_BYTES) throw tooLarge(host);
    chunks.push(chunk);
  }
  const bytes = Buffer.concat(chunks);
  const decompress = size > 0 && decompressorFor(bytes, encoding.toLowerCase());
  if (!decompress) return bytes;
  try {
    return await promisify(decompress)(bytes, { maxOutputLength: MAX_REPLY_BYTES });
  } catch (error) {
    if (codeOf(error) === 'ERR_BUFFER_TOO_LARGE') throw tooLarge(host);
    throw new FetchFailure('error', `${host} sent a damaged compressed reply`, { retryable: true });
  }
}

/** The bytes outrank the header: some services compress without saying so, or say so without compressing. */
function decompressorFor([first = 0, second = 0]: Buffer, encoding: string): typeof gunzip | null {
  if (encoding === 'br') return brotliDecompress;
  if (first === 0x1f && second === 0x8b) return gunzip;
  if (first === 0x78 && [0x01, 0x9c, 0xda].includes(second)) return inflate;
  if (encoding !== 'deflate') return null;
  return (first & 0x0f) === 8 && (first * 256 + second) % 31 === 0 ? inflate : inflateRaw;
}
