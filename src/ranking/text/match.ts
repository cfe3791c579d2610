import { canBeOneName, usedAsName } from './namesakes.ts';
import { isUnspaced, stemOf } from './tokens.ts';
import { type Keyword, readTopic, type Topic } from './topic.ts';
import { BROAD_WORDS } from './word-lists.ts';
import { isAcronym, isCapitalized, isNumber, readWords, type Word } from './words.ts';

export interface Match {
  /** From 0 to 1, however little of the topic is there. */
  score: number;
  /** Enough of the topic is there for the text to be about it. */
  isMatch: boolean;
  /** It has a telling word of the topic, and is not about a namesake or another version. */
  touches: boolean;
  /** The topic has names among its words, and the text has them all. */
  hasNames: boolean;
  /** How often the rarest of the keywords that are there occurs. */
  mentions: number;
  /** The place of the first keyword, counted in words. */
  start: number;
  /** Whether it has each keyword. */
  keywords: boolean[];
}

interface Found {
  places: number[];
  credit: number;
}

/** What words lose by lying apart. In a long text they are likelier to have met by chance. */
const PHRASE_SHARE = { short: 0.15, long: 0.4 };
const LONG_TEXT_WORDS = 60;
const SPELLED_OUT_CREDIT = 0.8;
const EVERYDAY_USE_CREDIT = 0.5;
const MAX_WORDS_FOR_LOWER_CASE_INITIALS = 30;
const NO_MATCH = { score: 0, isMatch: false, touches: false, hasNames: false, mentions: 0, start: 0 };
const NATIONALITY = /^(?:i?a?n|i|es)$/;

function isSameWord(wanted: Word, word: Word | undefined): boolean {
  if (!word) return false;
  if (word.stem === wanted.stem) return true;
  if (isNumber(wanted)) return word.folded.startsWith(`${wanted.folded}.`);
  return wanted.stem.length > 2 && word.stem.length === wanted.stem.length + 1 && word.stem === `${wanted.stem}s`;
}

function isNationalityOf(a: string, b: string): boolean {
  return b.length >= 4 && a.length > b.length && a.startsWith(b) && NATIONALITY.test(a.slice(b.length));
}

/** `Super Bowl` for `Superbowl`, and a Chinese word that its neighbours caused to be cut elsewhere. */
function isSplitAt(wanted: Word, words: Word[], at: number, unspaced: boolean): boolean {
  const [first = '', second = ''] = [words[at]?.folded, words[at + 1]?.folded];
  if (unspaced) {
    const start = `${first}${second}${words[at + 2]?.folded ?? ''}`.indexOf(wanted.folded);
    return start >= 0 && start < first.length;
  }
  return (
    first.length > 2 && second.length > 1 && wanted.folded.startsWith(first) && stemOf(first + second) === wanted.stem
  );
}

function isSpelledOutAt(acronym: Word, words: Word[], at: number): boolean {
  const isShort = words.length <= MAX_WORDS_FOR_LOWER_CASE_INITIALS;
  return [...acronym.folded].every((letter, offset) => {
    const word = words[at + offset];
    return word?.folded[0] === letter && word.folded.length > 4 && (isShort || isCapitalized(word));
  });
}

function find(keyword: Keyword, words: Word[], isAlone: boolean): Found {
  const found: Found = { places: [], credit: 0 };
  const [wanted, ...rest] = keyword.words;
  if (!wanted) return found;
  const unspaced = isUnspaced(wanted.folded);
  const canBeSpelledOut = isAcronym(wanted) && wanted.folded.length > 2 && rest.length === 0;
  const creditAt = (word: Word, at: number): number => {
    if (!unspaced && word.folded[0] !== wanted.folded[0]) return 0;
    if (keyword.isAmbiguous) {
      if (word.folded !== wanted.folded) return 0;
      return usedAsName(words, at) || (keyword.isName ? 0 : EVERYDAY_USE_CREDIT);
    }
    if (isSameWord(wanted, word)) return Number(rest.every((next, step) => isSameWord(next, words[at + step + 1])));
    if (rest.length > 0) return 0;
    if (isSplitAt(wanted, words, at, unspaced)) return 1;
    if (!isAlone && (isNationalityOf(wanted.stem, word.stem) || isNationalityOf(word.stem, wanted.stem))) return 1;
    return canBeSpelledOut && isSpelledOutAt(wanted, words, at) ? SPELLED_OUT_CREDIT : 0;
  };
  words.forEach((word, at) => {
    const credit = creditAt(word, at);
    if (credit > 0) found.places.push(at);
    found.credit = Math.max(found.credit, credit);
  });
  return found;
}

function findAll(topic: Topic, words: Word[]): Found[] {
  const isAlone = topic.keywords.length === 1 || topic.isFullName;
  const found = topic.keywords.map((keyword) => find(keyword, words, isAlone));
  for (const { stems, from, to, isInitials } of topic.spellings) {
    const at = words.findIndex(
      (word, start) =>
        word.stem === stems[0] &&
        !word.attached &&
        (!isInitials || isAcronym(word)) &&
        stems.every((stem, step) => words[start + step]?.stem === stem),
    );
    if (at < 0) continue;
    for (const [step, entry] of found.slice(from, to).entries()) {
      entry.places.push(at + step);
      entry.credit = 1;
    }
  }
  return found;
}

/** The share of neighbouring keywords that are neighbours in the text too. */
function togetherness(keywords: Keyword[], found: Found[]): number {
  if (keywords.length < 2) return 1;
  const pairs = keywords.slice(1).filter((_, index) => {
    const next = new Set(found[index + 1]?.places);
    const length = keywords[index]?.words.length ?? 1;
    return found[index]?.places.some((at) => next.has(at + length));
  });
  return pairs.length / (keywords.length - 1);
}

const isSubject = (keyword: Keyword): boolean => keyword.weight >= 1;
const isVersioned = (keyword: Keyword): boolean => keyword.weight > 1;
const isTelling = (keyword: Keyword): boolean =>
  isSubject(keyword) && !keyword.words.every((word) => BROAD_WORDS.has(word.folded));
const weightOf = (keywords: Keyword[]): number => keywords.reduce((sum, keyword) => sum + keyword.weight, 0);

export function matchWords(topic: Topic, words: Word[]): Match {
  const { keywords } = topic;
  const found = findAll(topic, words);
  const has = found.map((entry) => entry.credit > 0);
  const present = keywords.filter((_, index) => has[index]);
  if (present.length === 0) return { ...NO_MATCH, keywords: has };

  const hasAny = (test: (keyword: Keyword) => boolean) => present.some(test) || !keywords.some(test);
  const hasAll = (test: (keyword: Keyword) => boolean) => keywords.filter(test).length === present.filter(test).length;
  const isNamesake = topic.isFullName && !canBeOneName(words, found[0]?.places ?? [], found[1]?.places ?? []);
  const touches = hasAny(isSubject) && hasAny(isTelling) && hasAny(isVersioned) && !isNamesake;
  const hasEnough = topic.isDescription ? weightOf(present) >= weightOf(keywords) / 2 : hasAll(isSubject);
  const credit = keywords.reduce((sum, keyword, index) => sum + keyword.weight * (found[index]?.credit ?? 0), 0);
  const phraseShare = words.length > LONG_TEXT_WORDS ? PHRASE_SHARE.long : PHRASE_SHARE.short;
  return {
    score: (credit / weightOf(keywords)) * (1 - phraseShare * (1 - togetherness(keywords, found))),
    isMatch: touches && hasEnough,
    touches,
    hasNames:
      touches && present.some((keyword) => keyword.isName && isTelling(keyword)) && hasAll((keyword) => keyword.isName),
    mentions: Math.min(...found.map((entry) => entry.places.length).filter(Boolean)),
    start: Math.min(...found.flatMap((entry) => entry.places[0] ?? [])),
    keywords: has,
  };
}

/** Scores a text from 0, which means no match, to 1. */
export function topicMatcher(topic: string): (text: string) => number {
  const read = readTopic(topic);
  return (text) => {
    const match = matchWords(read, readWords(text));
    return match.isMatch ? match.score : 0;
  };
}
