import type { ComparisonReport, EntityReport } from '../../domain/report.ts';
import { firstResults, ranked } from '../collections.ts';
import type { Draft } from '../draft.ts';
import { citableIn } from '../evidence/evidence.ts';
import { type Passage, personOf, titlePassage } from '../evidence/passages.ts';
import { blocks, bullets, inert, message, paragraph, titled } from '../markdown.ts';
import { cited, postLine } from '../parts/cite.ts';
import { backgroundBlock, thinWarning } from '../parts/frame.ts';
import { marketsBlock } from '../parts/odds.ts';
import { sentimentLine } from '../parts/sentiment.ts';
import { writtenOr } from '../parts/written.ts';
import { asSentence, listOf } from '../wording.ts';
import { type Contender, type Field, fieldOf } from './contenders.ts';
import { type Preference, preferencesIn } from './preferences.ts';
import { headToHeadTable } from './table.ts';
import { localChoice, localVerdict } from './verdict.ts';

const MOST_QUOTES = 3;
const USES =
  /\b(?:I|we)\b.{0,40}\b(?:use|used|using|run|running|pair|combine|have|keep)\b|\bmy (?:\w+ )?(?:workflow|setup|stack)\b|\bto review\b/i;
const COMBINES =
  /\b(?:both|together|alongside|side by side|in parallel|combo|combin\w+|pair\w*|inside|then|to review|reviews?)\b|\bfor \w+.{0,40}\band\b.{0,30}\bfor \w+/i;
const WEIGHS = /\b(?:than|whereas|while with|unlike|compar\w+|better|worse|prefer\w*|overtaken|vs|versus)\b/i;
const COMPARES = /\b(?:vs|versus|than|compar\w+|overtaken|switch\w*|or)\b/i;
const PUT_TO_USE =
  /\b(?:I|we)(?:['’]ve)? (?:used|use|put|had) .{3,60}? (?:to|for|in) \w|\b(?:built|made|shipped|wrote) (?:an?|my|the) .{3,60} (?:with|using) /i;
const SUPPOSES = /\?|\b(?:if|let['’]s say|thought of|thinking of|planning to)\b/i;

const reasonOf = ({ error }: EntityReport): string => asSentence(message(error ?? 'No reason was given'));

function failures({ reports }: ComparisonReport): string[] {
  const others = listOf(reports.filter((part) => part.report).map((part) => inert(part.entity)));
  return reports.flatMap((part, index) => {
    if (part.report) return [];
    if (index > 0) return `**The research on ${inert(part.entity)} failed,** so it is not compared.`;
    return paragraph(
      `**The research on ${inert(part.entity)}, the main topic, failed.**`,
      others && `What follows covers only ${others}, and does not stand in for it.`,
    );
  });
}

/** The best few, each from a different person. */
function quotesFrom(
  passages: Passage[],
  most: number,
  { quotes }: Draft,
  bonus?: (passage: Passage) => number,
): string[] {
  let left = passages;
  return firstResults(passages.slice(0, Math.max(0, most)), most, () => {
    const quote = quotes.use(quotes.among(left, bonus));
    if (quote) left = left.filter(({ voice }) => personOf(voice) !== personOf(quote.voice));
    return quote && cited(quote);
  });
}

function judgements(contender: Contender, preferences: Preference[], draft: Draft): string[] {
  const { entity, praise, complaints, remarks } = contender;
  const most = draft.eli5 ? 1 : MOST_QUOTES;
  const best = (section: string, passages: Passage[]) =>
    writtenOr(draft, section, () => quotesFrom(passages, most, draft, (passage) => Number(remarks.includes(passage))), {
      entity,
    });
  const wins = preferences.filter(({ winner }) => winner === contender).map(({ passage }) => passage);
  const strengths = best('strength', [...praise, ...wins]);
  const weaknesses = best('weakness', complaints);
  const uses = quotesFrom(
    remarks.filter(({ text }) => PUT_TO_USE.test(text) && !SUPPOSES.test(text)),
    most - 1 - strengths.length,
    draft,
  );
  return [
    titled('**Strengths**', bullets(strengths)) || '**Strengths:** no clear praise to quote.',
    titled('**Weaknesses**', bullets(weaknesses)) || '**Weaknesses:** no clear complaint to quote.',
    titled('**What people do with it**', bullets(uses)),
  ];
}

function entitySection(contender: Contender, preferences: Preference[], draft: Draft): string {
  const { name, evidence, remarks } = contender;
  if (citableIn(evidence).length + remarks.length === 0)
    return `No posts about ${inert(name)} were found in this period.`;
  const judged = judgements(contender, preferences, draft);
  const unshown = evidence.stories.map((story) => story.lead).filter((thread) => !draft.quotes.hasShown(thread));
  const top = ranked(
    unshown,
    (thread) =>
      Number(remarks.some(({ text }) => text === titlePassage(thread).text)) * 2 -
      Number(thread.lead.title.includes('?')),
  ).slice(0, draft.eli5 ? 1 : MOST_QUOTES);
  draft.quotes.useTitles(top);
  return blocks(
    `**Sentiment:** ${sentimentLine(contender.mood)}`,
    ...judged,
    titled('**Leading threads**', bullets(top.map(({ lead }) => postLine(lead, draft.eli5)))),
    marketsBlock(evidence, draft.eli5),
    backgroundBlock(evidence),
  );
}

function directComparisons({ together }: Field, preferences: Preference[], draft: Draft): string {
  const stated = new Set(preferences.map(({ passage }) => passage));
  const weighing = together.filter(
    (passage) =>
      !passage.isTitle && (stated.has(passage) || (WEIGHS.test(passage.text) && !SUPPOSES.test(passage.text))),
  );
  const quotes = quotesFrom(weighing, MOST_QUOTES + 1, draft, (passage) => (stated.has(passage) ? 3 : 0));
  const titles = together.filter((passage) => passage.isTitle && (stated.has(passage) || COMPARES.test(passage.text)));
  const threads = quotesFrom(titles, MOST_QUOTES, draft, (passage) => Number(stated.has(passage)));
  return blocks(
    titled('**In their own words**', bullets(quotes)),
    titled('**Threads that compare them**', bullets(threads)),
  );
}

/** In three pieces, so that a page can set the entities side by side. */
export function comparisonSections(report: ComparisonReport, draft: Draft) {
  const field = fieldOf(report);
  const { contenders } = field;
  const preferences = preferencesIn(field);
  const verdict = writtenOr(draft, 'verdict', () => [localVerdict(contenders, preferences)]);
  const entities = report.reports.map((part) => {
    const contender = contenders.find(({ entity }) => entity === part.entity);
    return blocks(
      `## ${inert(contender?.name ?? part.entity)}`,
      contender ? entitySection(contender, preferences, draft) : `Not researched. ${reasonOf(part)}`,
    );
  });
  const warnings = [...failures(report), thinWarning(report)];
  if (field.threads.length === 0) return { before: blocks(...warnings), entities, after: '' };

  const combined = field.together.filter(({ text }) => USES.test(text) && COMBINES.test(text) && !SUPPOSES.test(text));
  const stack = writtenOr(draft, 'stack', () => quotesFrom(combined, MOST_QUOTES, draft));
  const direct = directComparisons(field, preferences, draft);
  const choices = contenders.flatMap((contender) =>
    writtenOr(draft, 'choice', () => [localChoice(contender, contenders, preferences)], { entity: contender.entity }),
  );
  return {
    before: blocks(...warnings, '## Quick Verdict', ...verdict),
    entities,
    after: blocks(
      titled(
        '## Head-to-Head',
        contenders.length > 0 && headToHeadTable(field, draft),
        direct,
        !report.head_to_head && 'The search for posts that compare them directly did not finish.',
      ),
      titled(
        '## The Bottom Line',
        contenders.length > 1
          ? bullets(choices)
          : 'There is no choice to make until at least two are researched. Run it again.',
      ),
      titled('## The emerging stack', bullets(stack) || 'No post found describes using them together.'),
    ),
  };
}
