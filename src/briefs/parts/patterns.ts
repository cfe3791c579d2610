import { firstResults, groupBy, ranked } from '../collections.ts';
import type { Draft } from '../draft.ts';
import { passagesOn, type Theme, themesIn } from '../evidence/aspects.ts';
import type { Evidence, Thread } from '../evidence/evidence.ts';
import { namesIn } from '../evidence/names.ts';
import { inert } from '../markdown.ts';
import { capitalized, figure, inTurn, listOf, shortDay } from '../wording.ts';
import { citedQuote, placeOf, titleLink } from './cite.ts';

const MOST_PATTERNS = 5;
const LEAST_POSTS = 3;
const PROJECT =
  /^(?:Show|Launch) HN:|\b(?:I|we)(?:['’]ve)? (?:just )?(?:built|made|created|wrote|open.?sourced|released)\b/i;

export const shareOf = (some: Thread[], all: Thread[]): string =>
  `${figure(some.length)} of ${figure(all.length)} threads`;

/** A quote that shows a theme, or else a title that does. */
export function exampleOf(theme: Theme, draft: Draft, shown: Thread[] = []): string | null {
  const quote = draft.quotes.use(draft.quotes.among(passagesOn(theme)));
  if (quote) return citedQuote(quote);
  const titled = theme.threads.find((thread) => !shown.includes(thread) && theme.cue.test(thread.lead.title));
  return titled ? titleLink(titled.lead) : null;
}

function themePatterns({ threads, report }: Evidence, draft: Draft, shown: Thread[]): string[] {
  const common = themesIn(threads, report.topic).filter((theme) => theme.threads.length >= LEAST_POSTS);
  return firstResults(common, 3, (theme, turn) => {
    const example = exampleOf(theme, draft, shown);
    const share = shareOf(theme.threads, threads);
    const finding = inTurn(turn, [
      `People keep coming back to **${theme.name}** (${share})`,
      `${capitalized(share)} bring up **${theme.name}**`,
      `There is also talk of **${theme.name}**, in ${share}`,
    ]);
    return example && `${finding}: ${example}`;
  });
}

function namePattern({ threads, report }: Evidence, draft: Draft, shown: Thread[]): string | null {
  const [first, ...others] = namesIn(threads, report.topic).filter((name) => name.threads.length >= LEAST_POSTS);
  const example = first && exampleOf(first, draft, shown);
  if (!first || !example) return null;
  const next = others.slice(0, 2).map((other) => `${inert(other.name)} (${other.threads.length})`);
  const then = next.length ? `, then ${listOf(next)}` : '';
  return `The other name heard most is **${inert(first.name)}** (${shareOf(first.threads, threads)})${then}: ${example}`;
}

function kindPattern({ threads }: Evidence, shown: Thread[]): string | null {
  const kinds = [
    { finding: '**People are building their own**', verb: 'present a project', cue: PROJECT },
    { finding: '**People are looking for answers**', verb: 'open with a question', cue: /\?$/ },
  ].map((kind) => ({ ...kind, threads: threads.filter(({ lead }) => kind.cue.test(lead.title)) }));
  const [kind] = ranked(kinds, (each) => each.threads.length);
  const example = kind?.threads.find((thread) => !shown.includes(thread));
  if (!kind || !example || kind.threads.length < Math.max(LEAST_POSTS, threads.length / 8)) return null;
  shown.push(example);
  return `${kind.finding}: ${shareOf(kind.threads, threads)} ${kind.verb}, such as ${titleLink(example.lead)}`;
}

/** A day or a community that holds far more than its share. */
function crowdPatterns({ threads }: Evidence, shown: Thread[]): string[] {
  const largest = (keyOf: (thread: Thread) => string) =>
    ranked(
      [...groupBy(threads, keyOf)].filter(([key]) => key),
      ([, group]) => group.length,
    )[0];
  const crowds = [
    {
      group: largest(({ lead }) => lead.published_at?.slice(0, 10) ?? ''),
      says: (day: string) => `**Talk peaked on ${shortDay(day)}**`,
    },
    {
      group: largest(({ lead }) => (lead.source === 'reddit' ? placeOf(lead) : '')),
      says: (place: string) => `**On Reddit, ${inert(place)} talks about it most**`,
    },
  ];
  return crowds.flatMap(({ group: [key, crowd] = ['', []], says }) => {
    const example = crowd.find((thread) => !shown.includes(thread));
    if (!example || crowd.length < Math.max(LEAST_POSTS, threads.length / 5)) return [];
    shown.push(example);
    return `${says(key)}, with ${shareOf(crowd, threads)}, such as ${titleLink(example.lead)}`;
  });
}

/** What holds across posts, each with its count and one source. `told` are the threads that the brief already shows. */
export function patternsIn(evidence: Evidence, draft: Draft, told: Thread[]): string[] {
  const shown = [...told];
  return [
    ...themePatterns(evidence, draft, shown),
    namePattern(evidence, draft, shown),
    kindPattern(evidence, shown),
    ...crowdPatterns(evidence, shown),
  ]
    .filter((pattern) => pattern !== null)
    .slice(0, draft.eli5 ? 3 : MOST_PATTERNS);
}
