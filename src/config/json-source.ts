import { InputError, messageOf } from '../domain/errors.ts';
import { excerpt } from '../domain/quoting.ts';
import { capitalised, readTextSource } from './text-file.ts';

const MAX_BYTES = 1024 * 1024;
const USUAL_SLIPS: [RegExp, string][] = [
  [/^[ \t]*(?:\/[/*]|#)/m, 'Remove the comments.'],
  [/^\s*[^\s[{']/, 'It must start with { or [.'],
  [/,\s{0,200}[\]}]/, 'Remove the comma before the closing bracket.'],
  [/[{,]\s{0,200}[“”]/, 'Use straight double quotes, not curly ones.'],
  [/^\s*'|[{[]\s{0,200}'/, 'Use double quotes, not single ones.'],
  [/\{\s{0,200}\w{1,50}\s?:/, 'Put names in double quotes. If the shell removed them, pass a file instead.'],
  [/[^\]}]$/, 'It seems to be cut off.'],
];

const STRING_OR_NON_NUMBER = /("[^"\\]*(?:\\.[^"\\]*)*"?)|-?Infinity|NaN/g;

/** Models put JSON in a Markdown code fence. */
export const unfenced = (text: string): string =>
  /^\s*```/.test(text) ? text.trim().replace(/^```\w*|```$/g, '') : text;

/** Python writes a missing number as NaN, which JSON does not have. */
export function parseLeniently(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    if (!/NaN|Infinity/.test(text)) throw error;
    return JSON.parse(text.replace(STRING_OR_NON_NUMBER, (_match, string) => string ?? 'null'));
  }
}

export function parseJson(text: string, what: string): unknown {
  if (!text.trim()) throw new InputError(`${capitalised(what)} is empty. It should hold JSON.`);
  try {
    return parseLeniently(text.trimEnd());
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
  const inPlace = /^(?:$|[[{`])/.test(given);
  const text = inPlace ? given : await readTextSource(jsonOrPathOrDash, { what, maxBytes: MAX_BYTES, warn });
  return parseJson(unfenced(text), what);
}
