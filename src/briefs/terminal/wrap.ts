import { graphemesOf, widthOf } from './width.ts';

/** A run of text in one look. */
export interface Span {
  text: string;
  bold?: boolean;
  code?: boolean;
  dim?: boolean;
  url?: string;
  /** An address that is useless once cut, so it overflows instead. */
  unbreakable?: boolean;
}

export type Line = Span[];

export const lineWidth = (line: Line): number => line.reduce((width, span) => width + widthOf(span.text), 0);

/** Spaces, and the words between them. A word may span looks, as a link and the comma after it do. */
export function wordsOf(spans: Span[]): Line[] {
  const words: Line[] = [];
  let joins = false;
  for (const span of spans) {
    for (const text of span.text.split(/( )/).filter(Boolean)) {
      if (joins && text !== ' ') words.at(-1)?.push({ ...span, text });
      else words.push([{ ...span, text }]);
      joins = text !== ' ';
    }
  }
  return words;
}

/** Chinese and Japanese have no spaces, so a word too long for any line breaks between characters. */
function breakable(word: Line, columns: number): Line[] {
  if (lineWidth(word) <= columns || word.some((span) => span.unbreakable)) return [word];
  return word.flatMap((span) => graphemesOf(span.text).map((text) => [{ ...span, text }]));
}

export function wrap(spans: Span[], columns: number): Line[] {
  const lines: Line[] = [];
  let line: Line = [];
  let width = 0;
  const endLine = () => {
    while (line.at(-1)?.text === ' ') line.pop();
    lines.push(line);
    [line, width] = [[], 0];
  };
  for (const word of wordsOf(spans).flatMap((each) => breakable(each, columns))) {
    const [text, needs] = [word[0]?.text, lineWidth(word)];
    if (width > 0 && text !== ' ' && width + needs > columns) endLine();
    if (width === 0 && text === ' ') continue;
    line.push(...word);
    width += needs;
  }
  endLine();
  return lines;
}
