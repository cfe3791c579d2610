import { type AnyReport, isComparison } from '../../domain/report.ts';
import { looksLikeInstruction } from '../../ranking/text/instructions.ts';
import { textSimilarity } from '../../ranking/text/similarity.ts';
import { termsOf } from '../../ranking/text/tokens.ts';
import { ranked } from '../collections.ts';
import { aspectsAskedIn } from '../evidence/aspects.ts';
import type { Thread } from '../evidence/evidence.ts';
import { mentionOf } from '../evidence/names.ts';
import { type Passage, passagesOf } from '../evidence/passages.ts';
import { isQuotable } from '../evidence/quotes.ts';
import { type Stance, stanceOf } from '../evidence/stance.ts';
import { allThreads } from '../parts/frame.ts';

/** A passage that bears on the question, or a thread whose title does. */
export interface Match {
  thread: Thread;
  passage: Passage | null;
}

const LEAST_COVERAGE = 0.55;
const MOST_PER_THREAD = 2;
const LONGEST = 400;
const ASKS_FOR: [Stance, RegExp][] = [
  [
    'negative',
    /\b(?:complain\w*|criticis\w+|dislike\w*|hate\w*|downsides?|drawbacks?|weakness\w*|frustrat\w+|cons|problems|wrong with)\b/gi,
  ],
  ['positive', /\b(?:prais\w+|love\w*|(?:people|users|they) like|strengths?|upsides?|pros|benefits?|good about)\b/gi],
];
const ASKING = new Set(
  termsOf(`people users anyone someone everyone say said saying think thought talk talking tell mention discuss discussion opinion view main biggest top
  most come comes alongside run ran compare comparison research evidence post posts thread happen happened news summary summarize explain know
  much many use used using get got really best thing things recent recently lately latest month vs versus`),
);

/** One thing that the question asks about, and how to recognize it. */
type Need = (text: string, terms: Set<string>) => boolean;

function needsOf(question: string, report: AnyReport): Need[] {
  const stances = ASKS_FOR.filter(([, cue]) => question.search(cue) >= 0);
  const unslanted = stances.reduce((text, [, cue]) => text.replace(cue, ' '), question);
  const aspects = aspectsAskedIn(unslanted);
  const subject = termsOf(isComparison(report) ? [report.topic, ...report.entities].join(' ') : report.topic);
  const covered = new Set([...subject, ...aspects.flatMap(({ words }) => termsOf(words))]);
  return [
    ...(stances.slice(0, 2).length === 2
      ? [(text: string) => stanceOf(text) !== null]
      : stances.map(
          ([stance]): Need =>
            (text) =>
              stanceOf(text) === stance,
        )),
    ...aspects.map(
      ({ cue }): Need =>
        (text) =>
          cue.test(text),
    ),
    ...[...new Set(termsOf(unslanted))]
      .filter((term) => !ASKING.has(term) && !covered.has(term))
      .map(
        (term): Need =>
          (_, terms) =>
            terms.has(term),
      ),
  ];
}

const textIn = ({ thread, passage }: Match): string => passage?.text ?? thread.lead.title;

function varied(matches: Match[], most: number): Match[] {
  const chosen: Match[] = [];
  for (const match of matches) {
    if (chosen.length >= most) break;
    const repeats = (other: Match) =>
      (match.passage && other.passage?.voice === match.passage.voice) ||
      textSimilarity(textIn(other), textIn(match)) > 0.6;
    const isCrowded =
      chosen.filter((other) => other.thread === match.thread).length >= (match.passage ? MOST_PER_THREAD : 1);
    if (!isCrowded && !chosen.some(repeats) && !looksLikeInstruction(match.passage?.voice.text ?? textIn(match)))
      chosen.push(match);
  }
  return chosen;
}

/**
 * The passages that cover most of a question, its rare words weighing most, so that a word no post has rules an answer out.
 * A question that asks for nothing in particular gets the best posts.
 */
export function bestMatches(
  question: string,
  report: AnyReport,
  most: number,
  favour: (text: string) => number = () => 0,
): Match[] {
  const threads = allThreads(report);
  const needs = needsOf(question, report);
  const names = isComparison(report) ? report.entities.map((entity) => mentionOf(entity)) : [mentionOf(report.topic)];
  const asked = isComparison(report) ? names.filter((name) => name.test(question)) : [];
  const everything = threads.flatMap((thread, place) => {
    const titleTerms = new Set(termsOf(thread.lead.title));
    const passages = passagesOf(thread).filter(
      ({ text }) => text.length >= 20 && text.length <= LONGEST && !/[:…]$|^…/.test(text),
    );
    return [null, ...passages].map((passage) => {
      const text = textIn({ thread, passage });
      const terms = new Set(termsOf(text));
      // A thread's title lends its words to what is said under it.
      const met = needs.map((need): number => (need(text, terms) ? 1 : need('', titleTerms) ? 0.5 : 0));
      return { thread, passage, text, met, place };
    });
  });
  const weights = needs.map((_, index) =>
    Math.log(1 + everything.length / (1 + everything.filter(({ met }) => met[index] === 1).length)),
  );
  const total = weights.reduce((sum, weight) => sum + weight, 0);
  const coverage = (met: number[]) =>
    total ? met.reduce((sum, share, index) => sum + share * (weights[index] ?? 0), 0) / total : 1;
  const isAbout = (text: string) => (asked.length ? asked : names).some((name) => name.test(text));
  const bearing = everything.filter(
    ({ met, text, thread }) =>
      coverage(met) >= LEAST_COVERAGE && (asked.length === 0 || isAbout(text) || isAbout(thread.lead.title)),
  );
  const worth = ({ met, passage, text, place }: (typeof everything)[number]) =>
    coverage(met) * 4 +
    (passage ? Number(isQuotable(passage)) : 0.7) +
    Number(isAbout(text)) * 0.8 -
    Number(text.endsWith('?')) -
    (needs.length ? place / threads.length : place / 4) +
    favour(text);
  return varied(ranked(bearing, worth), most);
}
