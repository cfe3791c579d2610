import { firstResults, groupBy, ranked } from '../collections.ts';
import type { Draft } from '../draft.ts';
import { themesIn } from '../evidence/aspects.ts';
import { percentOf } from '../evidence/mood.ts';
import { mentionOf } from '../evidence/names.ts';
import { type Passage, urlOf } from '../evidence/passages.ts';
import { inert, link, table } from '../markdown.ts';
import { placeOf, titleLink, wordsOf } from '../parts/cite.ts';
import { totalsOf } from '../parts/counts.ts';
import { citedText, claimsIn } from '../parts/written.ts';
import { capitalized, figure } from '../wording.ts';
import { type Contender, type Field, haveComparableCounts, SUPPOSES } from './contenders.ts';

const MOST_ASPECTS = 4;
const LONGEST_CELL = 170;

type Row = [label: string, cells: (string | null)[]];

/** Of its own repository: one that resolution gave it, or else one that bears its name. */
function starsOf({ entity, evidence }: Contender): string | null {
  const { github_stars: stars = {}, github_repos: own = [] } = evidence.report.resolved;
  const known = ranked(Object.entries(stars), ([, count]) => count);
  const isOwn = ([repository]: [string, number]) => own.some((each) => each.toLowerCase() === repository.toLowerCase());
  const bearsName = ([repository]: [string, number]) =>
    repository.split('/').at(-1)?.replace(mentionOf(entity), '') === '';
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
        (haveComparableCounts(contenders) &&
          totalsOf(
            evidence.threads.flatMap((thread) => thread.entries),
            true,
          )) ||
        null,
    ),
    row('GitHub stars (live)', starsOf),
    row('Raised most (threads)', topicsOf),
    row(
      'Sentiment (estimate)',
      ({ mood }) => mood && `${percentOf(mood, 'positive')}% positive, ${percentOf(mood, 'negative')}% negative`,
    ),
  ];
}

/** A matter gets a row when people speak of it for at least two of them. */
function aspectRows({ contenders, threads }: Field, { quotes, report }: Draft): Row[] {
  return firstResults(themesIn(threads, report.topic), MOST_ASPECTS, (theme): Row | null => {
    const bears = ({ text }: Passage) => text.length <= LONGEST_CELL && theme.cue.test(text) && !SUPPOSES.test(text);
    const cells = contenders.map(({ remarks }) => quotes.among(remarks.filter(bears)));
    if (theme.name === 'switching' || cells.filter(Boolean).length < 2) return null;
    const shown = (cell: Passage) =>
      cell.isTitle
        ? titleLink(cell.voice.entry)
        : `${wordsOf(cell)} (${link(placeOf(cell.voice.entry), urlOf(cell.voice))})`;
    return [capitalized(theme.name), cells.map((cell) => cell && shown(quotes.use(cell)))];
  });
}

function topicsOf({ evidence, entity }: Contender): string | null {
  const themes = themesIn(evidence.threads, entity).filter(({ threads }) => threads.length >= 2);
  return (
    themes
      .slice(0, 3)
      .map(({ name, threads }) => `${name} (${threads.length})`)
      .join(', ') || null
  );
}

function writtenRows(contenders: Contender[], draft: Draft): Row[] {
  return [...groupBy(claimsIn(draft, 'row'), (claim) => claim.headline?.toLowerCase() ?? '').values()].map((claims) => [
    inert(capitalized(claims[0]?.headline ?? '')),
    contenders.map(({ entity }) => {
      const claim = claims.find((each) => each.entity === entity);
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
