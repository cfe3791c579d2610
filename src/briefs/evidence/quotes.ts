import { jaccard } from '../../ranking/text/similarity.ts';
import { isUnspaced, termsOf } from '../../ranking/text/tokens.ts';
import { memoized, ranked } from '../collections.ts';
import { LONG_DASH } from '../wording.ts';
import { isPublication, type Thread } from './evidence.ts';
import { isPlanted, type Passage, passagesOf, personOf, titlePassage } from './passages.ts';
import { stanceOf } from './stance.ts';

const LONGEST = 240;
const LONGEST_IN_PLAIN_WORDS = 170;
const SAME_WORDS = 0.6;
/** A sentence shorter than this may bring the next one with it. */
const SHORT = 100;

const PLEASANTRY =
  /^(?:ah|wow|lol|haha|you know|hi|hey|hello|thanks?|edit|update|tl;?dr|ps|p\.s|note|disclaimer|source|repo|link|sorry|congrat\w*|welcome|please)\b|\b(?:let me know|feedback|check (?:it )?out|in the comments|thanks? (?:you|for|in advance)|thought I['’]?d share|wanted to share|want to share|happy to answer|would love to|curious (?:what|if|how|to)|here(?:['’]s| is| are)|see (?:below|above)|as the title|first post|upvote|subscribe|this (?:post|thread|sub)|follow me|DM me|a short guide|this (?:video|guide)|on HN)\b/i;
/** An opening that leans on the sentence before it. */
const LEANS_BACK =
  /^(?:and|but|so|or|also|then|plus|because|which|however|otherwise|instead|yet|still|though|anyway|meanwhile|therefore|thus|hence|besides|again|additionally|finally|second(?:ly)?|third|next|same|both|neither|either|such|like|especially|not (?:to|that|because|just)|for (?:example|instance)|in (?:other words|fact|that|this)|on (?:top|the other)|as a result|after (?:that|all)|he|she|his|her|they|their|them|these|those|there|that|the (?:other|same|latter|former|rest|second|result)|another|yes|yeah|no|nope|ok|okay|well|oh)\b/i;
const PRONOUN_OPENING = /^(?:it|its|this|now)\b/i;
const EXPERIENCE = /\b(?:I|we|my|our)\b/i;
const ARGUMENT = /\b(?:because|instead of|than|means|problem|reason|turns out|should|no longer|never|only)\b/i;
const CRUDE = /\b(?:fuck\w*|shit\w*|bullshit|retard\w*|cunt)\b/i;

/** Scene-setting that tells nothing of what the writer found. */
const PREAMBLE =
  /^(?:I(?:['’]m| am) (?:an? |currently |trying|looking|thinking|planning|wondering)|I(?:['’]ve| have) been|I (?:plan|want|guess|also|have an?)\b|my (?:main )?(?:goal|setup)|for those|as an? )/i;
const POINTS_ELSEWHERE =
  /^(?:\S+ ){0,3}(?:it|they|them|similar|same|too|also)\b|\b(?:he|him|his|she|above|below|the latter|the former|parent|OP|etc)\b/i;

const count = (text: string, shape: RegExp): number => text.match(shape)?.length ?? 0;
const isEnded = (text: string): boolean => /(?<!\.\.|\be\.g|\bi\.e|\bvs)[.!?。！？؟]$/.test(text);
const isClean = (text: string): boolean =>
  !/[“”…]/.test(text) && count(text, /\(/g) === count(text, /\)/g) && !PLEASANTRY.test(text) && !LONG_DASH.test(text);

function isWhole(text: string): boolean {
  // Many people leave the full stop off their last sentence.
  const endsItsLine = /^[A-Z][^:]{59,}\w$/.test(text) && count(text, / [A-Z]/g) < 5;
  const isLongEnough = text.length >= (isUnspaced(text) ? 12 : 35);
  return (
    isLongEnough &&
    text.length <= LONGEST &&
    /^[\w$\u00c0-\u1fff\u3040-\ud7af]/.test(text) &&
    (isEnded(text) || endsItsLine)
  );
}

const sumOf = (merits: [holds: boolean, worth: number][]): number =>
  merits.reduce((sum, [holds, worth]) => sum + (holds ? worth : 0), 0);

function sentenceStanding({ text, position, voice }: Passage): number {
  if (!isWhole(text) || !isClean(text)) return -Infinity;
  const favour = voice.comment ? 0.7 - 0.2 * voice.rank : 0;
  return (
    favour +
    (voice.thread.candidate.fun_score ?? 0) / 200 +
    sumOf([
      [LEANS_BACK.test(text), position === 0 ? -1.5 : -3],
      [PRONOUN_OPENING.test(text), position === 0 ? -0.3 : -1.5],
      [POINTS_ELSEWHERE.test(text), position === 0 ? -0.3 : -1],
      [PREAMBLE.test(text), -1.3],
      [/[?？؟]$/.test(text), -1.8],
      [/^[a-z]/.test(text), -0.7],
      [/^[^:]{0,40}: /.test(text), -2],
      [count(text, / [A-Z]/g) * 3 > count(text, / /g) || count(text, /[,/(]/g) > 4, -1.5],
      [text.includes('"'), -0.5],
      [!isEnded(text), -0.7],
      [text.length < 60 && !isUnspaced(text), -0.8],
      [text.length > 190, -0.7],
      [CRUDE.test(text), -1.5],
      [isPublication(voice.entry), -0.5],
      [position === 0, 0.7],
      [EXPERIENCE.test(text), 0.3],
      [ARGUMENT.test(text), 0.5],
      [/(?:\$|\s)\d/.test(text), 0.3],
      [stanceOf(text) !== null, 0.9],
    ])
  );
}

/** A title that many voted for is a better witness than a sentence from a post that nobody read. */
const titleStanding = ({ text, voice }: Passage): number =>
  (voice.thread.candidate.engagement ?? 0) / 40 +
  sumOf([
    [text.includes('?'), -1],
    [text.length < 30, -1],
  ]);

/** How well a passage stands alone, whatever the subject. */
const standing = memoized((passage: Passage) => (passage.isTitle ? titleStanding(passage) : sentenceStanding(passage)));

export const isQuotable = (passage: Passage): boolean => standing(passage) > -1.2;

const termsIn = memoized((passage: Passage) => new Set(termsOf(passage.text)));

/** Picks a brief's quotes and example titles, so that nothing is said twice. */
export class Quotes {
  readonly #subject: string[];
  readonly #longest: number;
  readonly #said: Passage[] = [];
  readonly #heard = new Set<string>();

  constructor(subject: string, eli5: boolean) {
    this.#subject = termsOf(subject);
    this.#longest = eli5 ? LONGEST_IN_PLAIN_WORDS : LONGEST;
  }

  /** The best sentence on the matter of these threads, from someone not yet quoted. `least` is the worth it must reach. */
  from(threads: Thread[], fits: (passage: Passage) => boolean = () => true, least = -0.5): Passage | null {
    const isOnTheMatter = (passage: Passage) =>
      this.#bearing(passage) > 0 || (passage.position === 0 && stanceOf(passage.text) !== null);
    const passages = threads
      .flatMap(passagesOf)
      .filter(
        (passage) =>
          isQuotable(passage) && !this.#heard.has(personOf(passage.voice)) && fits(passage) && isOnTheMatter(passage),
      );
    const best = this.among(passages);
    return best && this.#worth(best) >= least ? this.#withSequel(best) : null;
  }

  /** The best of passages whose bearing the caller has judged. */
  among(passages: Passage[], bonus: (passage: Passage) => number = () => 0): Passage | null {
    const usable = passages.filter(
      (passage) => (passage.isTitle || passage.text.length <= this.#longest) && isQuotable(passage),
    );
    return (
      ranked(usable, (passage) => this.#worth(passage) + bonus(passage)).find((passage) => this.#isFresh(passage)) ??
      null
    );
  }

  /** Marks a passage as shown, and gives it back. */
  use<T extends Passage | null>(passage: T): T {
    if (passage) this.#said.push(passage);
    if (passage && !passage.isTitle) this.#heard.add(personOf(passage.voice));
    return passage;
  }

  useTitles(threads: Thread[]): void {
    for (const thread of threads) this.use(titlePassage(thread));
  }

  namesSubject(passage: Passage): boolean {
    return this.#subject.some((term) => termsIn(passage).has(term));
  }

  hasShown(thread: Thread): boolean {
    return this.#said.some(({ isTitle, voice }) => isTitle && voice.entry.url === thread.lead.url);
  }

  #worth(passage: Passage): number {
    return standing(passage) + this.#bearing(passage) - (this.#heard.has(personOf(passage.voice)) ? 1.5 : 0);
  }

  #bearing(passage: Passage): number {
    const terms = termsIn(passage);
    const named = this.#subject.filter((term) => terms.has(term)).length / (this.#subject.length || 1);
    const title = passage.isTitle ? [] : [...termsIn(titlePassage(passage.voice.thread))];
    const shared = title.filter((term) => terms.has(term) && !this.#subject.includes(term));
    return (named === 1 ? 0.9 : named * 0.6) + Math.min(shared.length, 3) * 0.5;
  }

  #isFresh(passage: Passage): boolean {
    const before = passage.isTitle ? this.#said : [titlePassage(passage.voice.thread), ...this.#said];
    const repeats = (said: Passage) =>
      said.text.includes(passage.text.slice(0, -1)) || jaccard(termsIn(said), termsIn(passage)) >= SAME_WORDS;
    return !before.some(repeats) && !isPlanted(passage.voice);
  }

  #withSequel(passage: Passage): Passage {
    const { text, next } = passage;
    const fits = next && text.length < SHORT && text.length + next.length < this.#longest;
    const reads =
      fits &&
      text.endsWith('.') &&
      /^[A-Z].{20,}[.!]$/.test(next) &&
      isEnded(next) &&
      isClean(next) &&
      !CRUDE.test(next);
    return reads ? { ...passage, text: `${text} ${next}` } : passage;
  }
}
