import { looksLikeInstruction } from '../../ranking/text/instructions.ts';
import { textSimilarity } from '../../ranking/text/similarity.ts';
import { termsOf } from '../../ranking/text/tokens.ts';
import { memoized, ranked } from '../collections.ts';
import { LONG_DASH } from '../wording.ts';
import { isPublication, type Thread } from './evidence.ts';
import { type Passage, passagesOf, type Voice } from './passages.ts';
import { stanceOf } from './stance.ts';

const LONGEST = 240;
const LONGEST_IN_PLAIN_WORDS = 170;
const SAME_WORDS = 0.6;

const UNSPACED = /[\p{Script=Han}\p{Script=Hiragana}\p{Script=Katakana}]/u;
const PLEASANTRY =
  /^(?:hi|hey|hello|thanks?|edit|update|tl;?dr|ps|p\.s|note|disclaimer|source|repo|link|sorry|congrat\w*|welcome|please)\b|\b(?:let me know|feedback|check (?:it )?out|in the comments|thanks? (?:you|for|in advance)|thought I['’]?d share|wanted to share|want to share|happy to answer|would love to|curious (?:what|if|how|to)|here(?:['’]s| is| are)|see (?:below|above)|as the title|first post|upvote|subscribe|this (?:post|thread|sub)|follow me|DM me)\b/i;
/** An opening that leans on the sentence before it. */
const LEANS_BACK =
  /^(?:and|but|so|or|also|then|plus|because|which|however|otherwise|instead|yet|still|though|anyway|meanwhile|therefore|thus|hence|besides|again|additionally|finally|second(?:ly)?|third|next|same|both|neither|either|such|like|especially|not (?:to|that|because|just)|for (?:example|instance)|in (?:other words|fact|that|this)|on (?:top|the other)|as a result|after (?:that|all)|he|she|his|her|they|their|them|these|those|there|that|the (?:other|same|latter|former|rest|second|result)|another|yes|yeah|no|nope|ok|okay|well|oh)\b/i;
const PRONOUN_OPENING = /^(?:it|its|this|now)\b/i;
const EXPERIENCE = /\b(?:I|we|my|our)\b/i;
const ARGUMENT = /\b(?:because|instead of|than|means|problem|reason|turns out|should|no longer|never|only)\b/i;
const CRUDE = /\b(?:fuck\w*|shit\w*|bullshit|retard\w*|cunt)\b/i;

function isWhole(text: string): boolean {
  const shortest = UNSPACED.test(text) ? 12 : 35;
  return (
    text.length >= shortest &&
    text.length <= LONGEST &&
    /^[\p{L}\p{N}$]/u.test(text) &&
    /(?<!\.\.|\be\.g|\bi\.e|\bvs)[.!?。！？؟]$/.test(text) &&
    !/[“”…]/.test(text) &&
    text.split('(').length === text.split(')').length
  );
}

/** How well a sentence stands alone, whatever the subject. Null when it cannot. */
const standing = memoized(({ text, position, voice }: Passage): number | null => {
  if (!isWhole(text) || PLEASANTRY.test(text) || LONG_DASH.test(text)) return null;
  const merits: [boolean, number][] = [
    [LEANS_BACK.test(text), position === 0 ? -1.5 : -3],
    [PRONOUN_OPENING.test(text), position === 0 ? -0.5 : -2],
    [/[?？؟]$/.test(text), -1.5],
    [/^\p{Ll}/u.test(text), -0.7],
    [text.includes('"'), -0.7],
    [text.length < 60 && !UNSPACED.test(text), -1],
    [text.length > 200, -0.5],
    [CRUDE.test(text), -1.5],
    [isPublication(voice.entry), -1],
    [position === 0, 0.5],
    [EXPERIENCE.test(text), 0.4],
    [ARGUMENT.test(text), 0.5],
    [/\d/.test(text), 0.4],
    [stanceOf(text) !== null, 0.8],
  ];
  const favour = voice.comment ? 0.6 - 0.2 * voice.rank : (voice.thread.candidate.fun_score ?? 0) / 200;
  return merits.reduce((sum, [holds, worth]) => sum + (holds ? worth : 0), favour);
});

export const isQuotable = (passage: Passage): boolean => (standing(passage) ?? -Infinity) > -1.2;

const termsIn = memoized((passage: Passage) => new Set(termsOf(passage.text)));
const titleTerms = memoized((thread: Thread) => [...new Set(termsOf(thread.lead.title))]);

/** Picks a brief's quotes, so that no person is quoted twice and nothing is said twice. */
export class Quotes {
  readonly #subject: string[];
  readonly #longest: number;
  readonly #said: string[] = [];
  readonly #heard = new Set<string>();

  constructor(subject: string, eli5: boolean) {
    this.#subject = termsOf(subject);
    this.#longest = eli5 ? LONGEST_IN_PLAIN_WORDS : LONGEST;
  }

  /** The best sentence in these threads that is about the subject or its own thread's title, and fits. */
  from(threads: Thread[], fits: (passage: Passage) => boolean = () => true): Passage | null {
    return this.among(
      threads
        .flatMap(passagesOf)
        .filter((passage) => fits(passage) && isQuotable(passage) && this.#bearing(passage) > 0),
    );
  }

  /** The best of passages whose bearing the caller has judged. */
  among(passages: Passage[], bonus: (passage: Passage) => number = () => 0): Passage | null {
    const usable = passages.filter(
      (passage) =>
        passage.text.length <= this.#longest && isQuotable(passage) && !this.#heard.has(keyOf(passage.voice)),
    );
    const worth = (passage: Passage) => (standing(passage) ?? 0) + this.#bearing(passage) + bonus(passage);
    return ranked(usable, worth).find((passage) => this.#isFresh(passage)) ?? null;
  }

  /** Marks a passage as shown, and gives it back. */
  use<T extends Passage | null>(passage: T): T {
    if (passage) {
      this.#said.push(passage.text);
      this.#heard.add(keyOf(passage.voice));
    }
    return passage;
  }

  #bearing(passage: Passage): number {
    const terms = termsIn(passage);
    const named = this.#subject.filter((term) => terms.has(term)).length / (this.#subject.length || 1);
    const shared = titleTerms(passage.voice.thread).filter((term) => terms.has(term) && !this.#subject.includes(term));
    return (named === 1 ? 1.2 : named * 0.8) + Math.min(shared.length, 3) * 0.6;
  }

  #isFresh({ text, voice }: Passage): boolean {
    const repeats = [voice.entry.title, ...this.#said].some((said) => textSimilarity(said, text) >= SAME_WORDS);
    return !repeats && !voice.entry.title.includes(text.slice(0, -1)) && !looksLikeInstruction(voice.text);
  }
}

/** By text, since a comparison holds the same comment once for each entity that found it. */
const keyOf = (voice: Voice): string => voice.text.slice(0, 200);
