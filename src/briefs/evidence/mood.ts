import { sentimentOf } from '../../ranking/text/sentiment.ts';
import { groupBy, uniqueBy } from '../collections.ts';
import { isOfficial, isPublication, type Thread } from './evidence.ts';
import { passagesOf } from './passages.ts';

export const MOODS = ['positive', 'neutral', 'negative'] as const;

/** How many comments and posts a word list tags each way. */
export type Mood = Record<(typeof MOODS)[number] | 'total', number>;

/** Shares of fewer would only look like a measurement. */
const LEAST_TAGGED = 5;

/** Tags each person once, on the sentences that `counts` accepts. Null when too few said anything. */
export function moodIn(threads: Thread[], counts: (sentence: string) => boolean = () => true): Mood | null {
  const passages = threads
    .flatMap((thread) => passagesOf(thread).filter(({ voice }) => voice.comment || !isOfficial(thread)))
    .filter(({ text, voice }) => !isPublication(voice.entry) && counts(text));
  const sayings = [...groupBy(passages, ({ voice }) => voice.text).values()].map((group) =>
    uniqueBy(group, ({ text }) => text)
      .slice(0, 3)
      .map(({ text }) => text)
      .join(' '),
  );
  if (sayings.length < LEAST_TAGGED) return null;
  const mood = { positive: 0, neutral: 0, negative: 0, total: sayings.length };
  for (const saying of sayings) mood[sentimentOf(saying).label] += 1;
  return mood;
}

export const percentOf = (mood: Mood, label: (typeof MOODS)[number]): number =>
  Math.round((100 * mood[label]) / mood.total);
