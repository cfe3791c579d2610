import { LONG_DASH } from './wording.ts';

const RULES: [fault: string, shape: RegExp][] = [
  ['a bare URL', /\bhttps?:\/\/|\bwww\./i],
  ['a long dash', LONG_DASH],
  ['a ranking score', /\b(?:relevance|rerank|final|rrf|fun|ranking)[ _]score|\(score:? \d/i],
  ['a source list', /^[#* ]{0,6}(?:sources|references|citations|further reading)[:*]{0,3}$/im],
  ['a heading', /^ {0,3}#{1,6} /m],
];

/** A brief without what other people wrote: quotes, linked titles, code, and the footer, which relays services' messages. */
const ownProse = (markdown: string): string =>
  markdown
    .replace(/^---$[\s\S]*^---$/m, '')
    .replace(/\[(?:\\.|[^\\[\]]){0,600}\]\(https?:[^)\s]{1,2000}\)/g, 'link')
    .replace(/“[^”]{0,1000}”|`[^`]{0,200}`/g, 'quote');

/** The voice rules that a brief or a model's sentence breaks. Only a comparison has headings. */
export function voiceFaults(markdown: string, { headings = false } = {}): string[] {
  const prose = ownProse(markdown);
  return RULES.filter(([fault, shape]) => shape.test(prose) && !(headings && fault === 'a heading')).map(
    ([fault]) => fault,
  );
}
