const ZERO_WIDTH = /^[\p{Mark}\p{Cf}]+$/u;
const WIDE =
  /\p{Emoji_Presentation}|\ufe0f|[\u1100-\u115f\u2e80-\u303e\u3041-\ua4cf\uac00-\ud7a3\uf900-\ufaff\ufe30-\ufe6f\uff01-\uff60\uffe0-\uffe6\u{20000}-\u{3fffd}]/u;
const SINGLE_CELLS = /^[ -~\u00a1-\u00ac\u00ae-\u02ff‘’“”…•]*$/;

let segmenter: Intl.Segmenter | undefined;

/** What a reader takes for single characters. */
export function graphemesOf(text: string): string[] {
  if (SINGLE_CELLS.test(text)) return [...text];
  segmenter ??= new Intl.Segmenter();
  return [...segmenter.segment(text)].map(({ segment }) => segment);
}

/** In terminal cells. */
export function widthOf(text: string): number {
  if (SINGLE_CELLS.test(text)) return text.length;
  return graphemesOf(text).reduce((width, each) => width + (ZERO_WIDTH.test(each) ? 0 : WIDE.test(each) ? 2 : 1), 0);
}
