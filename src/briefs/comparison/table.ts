import { firstResults, groupBy, ranked } from '../collections.ts';
import type { Draft } from '../draft.ts';
import { themesIn } from '../evidence/aspects.ts';
import { percentOf } from '../evidence/mood.ts';
import { mentionOf } from '../evidence/names.ts';
import { inert, table } from '../markdown.ts';
import { citedQuote, titleLink } from '../parts/cite.ts';
import { totalsOf } from '../parts/counts.ts';
import { citedText, claimsIn } from '../parts/written.ts';
import { capitalized, figure } from '../wording.ts';
import type { Contender, Field } from './contenders.ts';

const MOST_ASPECTS = 4;
const LONGEST_CELL_QUOTE = 170;

type Row = [label: string, cells: (string | null)[]];

/** Of its own repository: one that resolution gave it, or else one that bears its name. */
function starsOf({ name, evidence }: Contender): string | null {
  const { github_stars: stars = {}, github_repos: own = [] } = evidence.report.resolved;
  const known = ranked(Object.entries(stars), ([, count]) => count);
  const isOwn = ([repository]: [string, number]) => own.some((each) => each.toLowerCase() === repository.toLowerCase());
  const bearsName = ([repository]: [string, number]) =>
    repository.split('/').at(-1)?.replace(mentionOf(name), '') === '';
  const found = known.find((each) => isOwn(each) && bearsName(each)) ?? known.find(isOwn) ?? known.find(bearsName);
  return found ? `${figure(found[1])} (${inert(found[0])})` : null;
}

function countRows(contenders: Contender[]): Row[] {
  const row = (label: string, cell: (contender: Contender) => string | null): Row => [label, contenders.map(cell)];
  return [
    row('Threads found', ({ evidence }) => figure(evidence.threads.length)),
    row(
      'Engagement',
      ({ evidence }) =>
        totalsOf(
          evidence.threads.flatMap((thread) => thread.entries),
          true,
        ) || null,
    ),
    row('GitHub stars (live)', starsOf),
    row(
      'Sentiment (estimate)',
      ({ mood }) => mood && `${percentOf(mood, 'positive')}% positive, ${percentOf(mood, 'negative')}% negative`,
    ),
  ];
}

/** A matter gets a row when people speak of it for at least two of them. */
function aspectRows({ contenders, threads }: Field, { quotes, report }: Draft): Row[] {
  return firstResults(themesIn(threads, report.topic), MOST_ASPECTS, (theme): Row | null => {
    const cellFor = ({ passages, name }: Contender) => {
      const quote = quotes.among(
        passages.filter(({ text }) => text.length <= LONGEST_CELL_QUOTE && theme.cue.test(text)),
      );
      const thread = theme.threads.find(
        ({ lead }) =>
          theme.cue.test(lead.title) && contenders.every((each) => each.cue.test(lead.title) === (each.name === name)),
      );
      return { quote, thread };
    };
    const cells = contenders.map(cellFor);
    if (cells.filter(({ quote, thread }) => quote ?? thread).length < 2) return null;
    return [
      capitalized(theme.name),
      cells.map(({ quote, thread }) =>
        quote ? citedQuote(quotes.use(quote)) : thread ? titleLink(thread.lead, 100) : null,
      ),
    ];
  });
}

function writtenRows(contenders: Contender[], draft: Draft): Row[] {
  return [...groupBy(claimsIn(draft, 'row'), (claim) => claim.headline?.toLowerCase() ?? '').values()].map((claims) => [
    inert(capitalized(claims[0]?.headline ?? '')),
    contenders.map(({ name }) => {
      const claim = claims.find(({ entity }) => entity === name);
      return claim ? citedText(claim, draft.report, 1) : null;
    }),
  ]);
}

export function headToHeadTable(field: Field, draft: Draft): string {
  const { contenders } = field;
  const written = writtenRows(contenders, draft);
  const rows = [...countRows(contenders), ...(written.length ? written : aspectRows(field, draft))];
  return table(
    ['Measure', ...contenders.map(({ name }) => inert(name))],
    rows
      .filter(([, cells]) => cells.some(Boolean))
      .map(([label, cells]) => [label, ...cells.map((cell) => cell ?? 'no evidence')]),
  );
}
