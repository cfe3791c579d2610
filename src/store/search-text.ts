import { excerpt } from '../domain/quoting.ts';

const UNSPACED_SCRIPT =
  /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}]/gu;
const WORD = /[\p{L}\p{N}]/u;
const MAX_PHRASES = 32;
const MAX_QUERY_CHARACTERS = 1000;
const EXCERPT_CHARACTERS = 200;
const EXCERPT_LEAD = 60;

/**
 * Text as the index sees it. SQLite splits words at spaces and symbols, so scripts without spaces get one around each
 * character (a word is then a phrase), and C++ and C# are spelt out to stay apart. Changing this needs a migration.
 */
export const indexed = (text: string): string =>
  text
    .normalize('NFKC')
    .replace(UNSPACED_SCRIPT, ' $& ')
    .replace(/(?<=[a-z])\+\+/gi, 'plusplus')
    .replace(/(?<=\b[a-z])#(?!\w)/gi, 'sharp');

/** Each word, or each run of words in quotes. Nothing is an operator. */
export const phrasesOf = (query: string): string[] =>
  (excerpt(query, MAX_QUERY_CHARACTERS).match(/["“][^"“”]*["”]|[^\s"“”]+/g) ?? [])
    .map((phrase) => phrase.replace(/["“”]/g, ''))
    .filter((phrase) => WORD.test(phrase))
    .slice(0, MAX_PHRASES);

export const matchExpression = (phrases: string[]): string =>
  phrases.map((phrase) => `"${indexed(phrase).replaceAll('"', ' ')}"`).join(' AND ');

/** The text around the first phrase that is found in it, or else its start. */
export function excerptAround(text: string, phrases: string[]): string {
  const lower = text.toLowerCase();
  const found = phrases.map((phrase) => lower.indexOf(phrase.toLowerCase())).find((index) => index >= 0) ?? 0;
  if (found <= EXCERPT_LEAD) return excerpt(text, EXCERPT_CHARACTERS);
  const space = text.indexOf(' ', found - EXCERPT_LEAD);
  return `…${excerpt(text.slice(space >= 0 && space < found ? space : found), EXCERPT_CHARACTERS)}`;
}
