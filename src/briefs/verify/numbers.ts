const WORDS: Record<string, number> = Object.fromEntries(
  'two three four five six seven eight nine ten eleven twelve'.split(' ').map((word, index) => [word, index + 2]),
);
const VAGUE =
  'thirteen|fourteen|fifteen|sixteen|seventeen|eighteen|nineteen|twenty|thirty|forty|fifty|sixty|seventy|eighty|ninety|dozens?|hundreds?|thousands?|millions?|billions?|trillions?|twice|doubled|tripled|halved';
const SCALES: Record<string, number> = {
  k: 1e3,
  thousand: 1e3,
  m: 1e6,
  million: 1e6,
  b: 1e9,
  bn: 1e9,
  billion: 1e9,
  t: 1e12,
  trillion: 1e12,
};
const DATE = /\b(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]{0,6}\.? (\d{1,2})(?:st|nd|rd|th)?\b/g;
const NUMBER =
  /([$€£])?(\d{1,3}(?:,\d{3}){1,5}|\d{1,20})((?:\.\d{1,10}){0,3})(?: ?(k|m|bn?|t|thousand|million|billion|trillion)\b)?(?: ?(%|percent\b|x\b|times\b|dollars\b|points?\b|upvotes?\b|comments?\b|likes?\b|views?\b|stars?\b))?/g;
const NUMBER_WORD = new RegExp(`\\b(?:${Object.keys(WORDS).join('|')}|${VAGUE})\\b`, 'g');
const SAME_UNIT: Record<string, string> = { percent: '%', times: 'x', dollars: '$', upvote: 'point', upvotes: 'point' };

/** Each number as `value` or `value unit`, so that 40 comments cannot vouch for 40%, nor Jan 9 for 9 times. */
function numbersIn(text: string): string[] {
  const found: string[] = [];
  const note = (key: string) => (found.push(key) ? ' ' : '');
  text
    .normalize('NFKC')
    .toLowerCase()
    .replace(DATE, (_, month, day) => note(`${month}-${Number(day)}`))
    .replace(
      NUMBER,
      (_, currency, whole: string, fraction: string, scale: string | undefined, unit: string | undefined) => {
        const digits = whole.replaceAll(',', '') + fraction;
        const value = scale ? Math.round(Number(digits) * (SCALES[scale] ?? 1)) : Number(digits) || digits;
        const measure = currency ?? (unit && (SAME_UNIT[unit] ?? unit.replace(/s$/, '')));
        return note(measure ? `${value} ${measure}` : `${value}`);
      },
    )
    .replace(NUMBER_WORD, (word) => note(String(WORDS[word] ?? word)));
  return found;
}

/** A bare number is vouched for by the same number with any unit. */
export function firstUnsupportedNumber(claim: string, sources: string): string | undefined {
  const known = new Set(numbersIn(sources).flatMap((key) => [key, key.split(' ')[0]]));
  return numbersIn(claim).find((key) => !known.has(key));
}
