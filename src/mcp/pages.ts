import { InputError } from '../domain/errors.ts';

/** About 8,000 tokens. Clients refuse a result of some 25,000, and may count its text and its fields both. */
export const PAGE_CHARACTERS = 28_000;

/** Cuts between paragraphs, else between lines, so that a link stays whole. */
function cutPoint(text: string): number {
  const head = text.slice(0, PAGE_CHARACTERS);
  const breaks = ['\n\n', '\n', ' '].map((gap) => head.lastIndexOf(gap) + gap.length);
  return breaks.find((at) => at > PAGE_CHARACTERS / 2) ?? head.replace(/[\ud800-\udbff]$/, '').length;
}

/** Pages count from 1, and together they are the whole text. */
export function pageOf(whole: string, page: number): { text: string; pages: number } {
  const pages: string[] = [];
  let rest = whole;
  while (rest.length > PAGE_CHARACTERS) {
    const at = cutPoint(rest);
    pages.push(rest.slice(0, at));
    rest = rest.slice(at);
  }
  pages.push(rest);
  const text = pages[page - 1];
  if (text === undefined) throw new InputError(`There is no page ${page}. The last page is ${pages.length}.`);
  return { text, pages: pages.length };
}
