import { knownPhrasesIn } from './communities.ts';
import { namesIn } from './names.ts';
import { subjectOf } from './subject.ts';
import { ASPECTS, BROAD_WORDS, CONNECTORS } from './vocabulary.ts';
import { textOf, type Word, wordsOf } from './words.ts';

/** The words to search for: names whole, with no time words, filler, modifiers or search qualifiers. */
export function coreSubject(topic: string): string {
  return textOf(subjectOf(topic).core) || topic.trim();
}

const isWeak = (word: Word): boolean =>
  CONNECTORS.has(word.key) || ASPECTS.has(word.key) || /^[$€£]?\d+$|^under$|(?:ly|ed|est)$/.test(word.key);

/** A query with fewer words for a source that found nothing, or null when every word is needed. */
export function shorterQuery(text: string): string | null {
  const { core } = subjectOf(text);
  if (core.length < wordsOf(text).length) return textOf(core);

  const names = new Set(namesIn(core).flat());
  const known = new Set(knownPhrasesIn(core).flatMap((phrase) => phrase.words));
  const worth = (word: Word): number => {
    if (names.has(word)) return 4;
    if (known.has(word)) return 3;
    if (isWeak(word)) return 0;
    return word.key.endsWith('ing') ? 1 : 2;
  };
  // Either half of an unknown pair, such as `jordan lee`, would find other things.
  const halvable = names.size > 0 || core.some((word) => worth(word) === 0);
  const room = core.length > 2 ? Math.ceil(core.length / 2) : halvable ? 1 : 2;
  const best = new Set(core.toSorted((a, b) => worth(b) - worth(a)).slice(0, Math.max(Math.min(room, 3), names.size)));
  const kept = core.filter((word) => best.has(word) && worth(word) > 0);
  const tooBroad = kept.every((word) => BROAD_WORDS.has(word.key));
  return kept.length < core.length && !tooBroad ? textOf(kept) : null;
}
