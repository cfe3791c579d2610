import { InputError, messageOf } from '../domain/errors.ts';
import { excerpt } from '../domain/quoting.ts';
import { capitalised, readTextSource } from './text-file.ts';

const MAX_BYTES = 1024 * 1024;
const USUAL_SLIPS: [RegExp, string][] = [
  [/^\s*[^\s[{'`]/, 'It must start with { or [.'],
  [/^\s*`/, 'Remove the code fence around it.'],
  [/,\s{0,200}[\]}]/, 'Remove the comma before the closing bracket.'],
  [/[{,]\s{0,200}[“”]/, 'Use straight double quotes, not curly ones.'],
  [/^\s*'|[{[]\s{0,200}'/, 'Use double quotes, not single ones.'],
  [/^[ \t]*\/[/*]/m, 'Remove the comments.'],
  [/\{\s{0,200}\w{1,50}\s?:/, 'Put names in double quotes. If the shell removed them, pass a file instead.'],
  [/[^\]}]$/, 'It seems to be cut off.'],
];

export function parseJson(text: string, what: string): unknown {
  if (!text.trim()) throw new InputError(`${capitalised(what)} is empty. It should hold JSON.`);
  try {
    return JSON.parse(text.trimEnd());
  } catch (error) {
    const [cause = '', position] = messageOf(error).split(/(?: in JSON)? at position (\d+)| is not valid JSON/);
    const line = position ? ` at line ${text.slice(0, Number(position)).split(/\r\n?|\n/).length}` : '';
    const remedy =
      USUAL_SLIPS.find(([slip]) => slip.test(text.trimEnd()))?.[1] ?? 'Check its quotes, commas and brackets.';
    throw new InputError(`${capitalised(what)} is not valid JSON${line} (${excerpt(cause, 100)}). ${remedy}`);
  }
}

/** JSON given in place, in a file, or on standard input. */
export async function readJsonSource(
  jsonOrPathOrDash: string,
  what: string,
  warn?: (warning: string) => void,
): Promise<unknown> {
  // Windows' cmd passes on the single quotes that other shells remove.
  const given = jsonOrPathOrDash.trim().replace(/^'([[{].*)'$/s, '$1');
  const inPlace = /^(?:$|[[{])/.test(given);
  return parseJson(inPlace ? given : await readTextSource(jsonOrPathOrDash, { what, maxBytes: MAX_BYTES, warn }), what);
}
