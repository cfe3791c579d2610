import { firstResults, groupBy, ranked } from '../collections.ts';
import type { Draft } from '../draft.ts';
import { remarksOn, type Theme, themesIn } from '../evidence/aspects.ts';
import type { Evidence, Thread } from '../evidence/evidence.ts';
import { mentionOf, namesIn } from '../evidence/names.ts';
import { type Passage, remarksOf, threadsOf, titlePassage } from '../evidence/passages.ts';
import { phrasesIn } from '../evidence/phrases.ts';
import { stanceOn } from '../evidence/stance.ts';
import { inert } from '../markdown.ts';
import { figure, inTurn, listOf, shortDay } from '../wording.ts';
import { cited, placeOf } from './cite.ts';

const MOST_PATTERNS = 5;
const ENOUGH_PATTERNS = 3;
const PROJECT =
  /^(?:Show|Launch) HN:|^Built\b|\b(?:I|we)(?:['’]ve)? (?:just )?(?:built|made|created|wrote|open.?sourced|released)\b/i;

export const shareOf = (some: Thread[], all: Thread[]): string =>
  `${figure(some.length)} of ${figure(all.length)} threads`;

function isPattern({ threads, witnesses = threads }: Theme, all: Thread[]): boolean {
  const least = all.length > 15 ? 3 : 2;
  return witnesses.length >= least || (witnesses.length > 0 && threads.length >= Math.max(least, all.length / 7));
}

function example(passages: Passage[], { quotes }: Draft, bonus?: (passage: Passage) => number): string | null {
  const best = quotes.use(quotes.among(passages, bonus));
  return best && cited(best);
}

/** A quote or a title that shows a theme. It names the subject too, unless its whole thread is on the theme. */
export function exampleOf(theme: Theme, draft: Draft): string | null {
  const isOnTheme = ({ voice }: Passage) => theme.cue.test(voice.entry.title);
  const bearing = remarksOn(theme).filter((remark) => isOnTheme(remark) || draft.quotes.namesSubject(remark));
  return example(bearing, draft, (remark) => Number(isOnTheme(remark)));
}

function themePatterns(themes: Theme[], most: number, { threads }: Evidence, draft: Draft): string[] {
  return firstResults(
    themes.filter((theme) => isPattern(theme, threads)),
    most,
    (theme, turn) => {
      const shown = exampleOf(theme, draft);
      const [name, share] = [`**${inert(theme.name)}**`, shareOf(theme.threads, threads)];
      const finding = inTurn(turn, [
        `People keep coming back to ${name} (${share})`,
        `Another running theme is ${name} (${share})`,
        `There is also talk of ${name}, in ${share}`,
      ]);
      return shown && `${finding}: ${shown}`;
    },
  );
}

function namePattern(evidence: Evidence, draft: Draft): string | null {
  const [first, ...others] = namesIn(evidence).filter((name) => isPattern(name, evidence.threads));
  const shown = first && exampleOf(first, draft);
  if (!first || !shown) return null;
  const next = others.slice(0, 2).map((other) => `${inert(other.name)} (${other.threads.length})`);
  return `**${inert(first.name)}** is named in ${shareOf(first.threads, evidence.threads)}${next.length ? `, along with ${listOf(next)}` : ''}: ${shown}`;
}

/** Plain verdicts on the subject itself, the commoner side first. */
function verdictPatterns({ threads, report }: Evidence, draft: Draft): string[] {
  const subject = mentionOf(report.topic);
  const remarks = threads.flatMap(remarksOf).filter(({ text }) => subject.test(text));
  const sides = [
    { says: '**Some are unhappy:**', what: 'a plain complaint', stance: 'negative' },
    { says: '**It has its fans:**', what: 'plain praise', stance: 'positive' },
  ].map((side) => ({ ...side, said: remarks.filter(({ text }) => stanceOn(text, subject, []) === side.stance) }));
  return ranked(sides, ({ said }) => threadsOf(said).length).flatMap(({ says, what, said }) => {
    const shown = threadsOf(said).length >= 2 && example(said, draft);
    return shown ? `${says} ${shareOf(threadsOf(said), threads)} carry ${what}, such as ${shown}` : [];
  });
}

/** Groups of threads that hold far more than their share: by kind, by day and by community. */
function crowdsIn(threads: Thread[]): { says: string; crowd: Thread[] }[] {
  const titled = (cue: RegExp) => threads.filter(({ lead }) => cue.test(lead.title));
  const largest = (keyOf: (thread: Thread) => string): [string, Thread[]] =>
    ranked(
      [...groupBy(threads, keyOf)].filter(([key]) => key),
      ([, group]) => group.length,
    )[0] ?? ['', []];
  const [day, onThatDay] = largest(({ lead }) => lead.published_at?.slice(0, 10) ?? '');
  const [place, inThatPlace] = largest(({ lead }) => (lead.source === 'reddit' ? placeOf(lead) : ''));
  return [
    { says: '**People are building their own:** SHARE present a project', crowd: titled(PROJECT) },
    { says: '**People are looking for answers:** SHARE open with a question', crowd: titled(/\?$/) },
    { says: `**One community holds much of the talk:** SHARE are in ${inert(place)}`, crowd: inThatPlace },
    {
      says: `**Much of it came on one day:** SHARE are from ${shortDay(day)}`,
      crowd: onThatDay.length * 3 >= threads.length ? onThatDay : [],
    },
  ]
    .filter(({ crowd }) => crowd.length >= Math.max(3, threads.length / 5))
    .map(({ says, crowd }) => ({ says: says.replace('SHARE', shareOf(crowd, threads)), crowd }));
}

/** What holds across posts, each with its count and one source. */
export function patternsIn(evidence: Evidence, draft: Draft): string[] {
  const { threads, report } = evidence;
  const most = draft.eli5 ? ENOUGH_PATTERNS : MOST_PATTERNS;
  const aspects = themesIn(threads, report.topic);
  const isNew = ({ name }: Theme) => ![...aspects, ...namesIn(evidence)].some(({ cue }) => cue.test(name));
  const isFew = aspects.filter((theme) => isPattern(theme, threads)).length < ENOUGH_PATTERNS;
  const themes = isFew ? [...aspects, ...phrasesIn(evidence).filter(isNew)] : aspects;
  const kinds = [
    () => themePatterns(themes, most - 2, evidence, draft),
    () => verdictPatterns(evidence, draft),
    () => namePattern(evidence, draft) ?? [],
  ];
  const patterns = kinds
    .reduce<string[]>((found, more) => (found.length < most ? found.concat(more()) : found), [])
    .slice(0, most);
  const crowds = firstResults(crowdsIn(threads), Math.min(2, most - patterns.length), ({ says, crowd }) => {
    const shown = example(crowd.map(titlePassage), draft);
    return shown && `${says}, such as ${shown}`;
  });
  return [...patterns, ...crowds];
}
