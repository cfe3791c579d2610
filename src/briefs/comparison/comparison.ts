import type { ComparisonReport, EntityReport } from '../../domain/report.ts';
import { firstResults } from '../collections.ts';
import type { Draft } from '../draft.ts';
import { allEvidence } from '../evidence/evidence.ts';
import type { Passage } from '../evidence/passages.ts';
import { stanceOf } from '../evidence/stance.ts';
import { blocks, bullets, inert, message, paragraph, titled } from '../markdown.ts';
import { citedQuote, postLine } from '../parts/cite.ts';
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
  /\b(?:I|we)\b.{0,40}\b(?:use|used|using|run|running|pair|combine|have|keep)\b|\bmy (?:\w+ )?(?:workflow|setup|stack)\b/i;
const COMBINES =
  /\b(?:both|together|alongside|side by side|in parallel|combo|combin\w+|pair\w*|inside|then|to review|reviews?)\b|\bfor \w+.{0,40}\band\b.{0,30}\bfor \w+/i;
const WEIGHS = /\b(?:than|whereas|while|unlike|compared|better|worse|prefer\w*|switch\w*)\b/i;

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

function quotesFrom(
  passages: Passage[],
  most: number,
  { quotes }: Draft,
  bonus?: (passage: Passage) => number,
): string[] {
  return firstResults(passages.slice(0, most), most, () => {
    const quote = quotes.use(quotes.among(passages, bonus));
    return quote && citedQuote(quote);
  });
}

function entitySection(contender: Contender, draft: Draft): string {
  const { name, evidence, cue } = contender;
  const most = draft.eli5 ? 1 : MOST_QUOTES;
  const strengths = writtenOr(draft, 'strength', () => quotesFrom(contender.praise, most, draft), { entity: name });
  const weaknesses = writtenOr(draft, 'weakness', () => quotesFrom(contender.complaints, most, draft), {
    entity: name,
  });
  if (evidence.threads.length + evidence.markets.length + strengths.length + weaknesses.length === 0)
    return `No posts about ${inert(name)} were found in this period.`;
  const leads = evidence.stories.map((story) => story.lead.lead);
  const top = [...new Set([...leads.filter((entry) => cue.test(entry.title)), ...leads])].slice(0, draft.eli5 ? 1 : 3);
  return blocks(
    `**Sentiment:** ${sentimentLine(contender.mood)}`,
    strengths.length ? titled('**Strengths**', bullets(strengths)) : '**Strengths:** no clear praise to quote.',
    weaknesses.length ? titled('**Weaknesses**', bullets(weaknesses)) : '**Weaknesses:** no clear complaint to quote.',
    titled('**Leading threads**', bullets(top.map((entry) => postLine(entry, draft.eli5)))),
    marketsBlock(evidence, draft.eli5),
    backgroundBlock(evidence),
  );
}

function directComparisons(field: Field, preferences: Preference[], draft: Draft): string[] {
  const stated = new Set(preferences.map(({ passage }) => passage));
  const weighing = field.together.filter(
    (passage) => stated.has(passage) || WEIGHS.test(passage.text) || stanceOf(passage.text),
  );
  const quotes = quotesFrom(weighing, MOST_QUOTES + 1, draft, (passage) => (stated.has(passage) ? 2 : 0));
  const headToHead = allEvidence(draft.report).find((evidence) => evidence.entity === null)?.threads ?? [];
  const threads = [...headToHead, ...field.threads].filter(
    ({ lead }) => field.contenders.filter(({ cue }) => cue.test(lead.title)).length > 1,
  );
  const lines = [...new Set(threads.map(({ lead }) => postLine(lead, draft.eli5)))];
  return [
    titled('**In their own words**', bullets(quotes)),
    titled('**Threads that name more than one**', bullets(lines.slice(0, MOST_QUOTES))),
  ];
}

export function comparisonSections(report: ComparisonReport, draft: Draft) {
  const field = fieldOf(report);
  const { contenders } = field;
  const preferences = preferencesIn(field);
  const entities = report.reports.map((part) => {
    const contender = contenders.find(({ name }) => name === part.entity);
    return blocks(
      `## ${inert(part.entity)}`,
      contender ? entitySection(contender, draft) : `Not researched. ${reasonOf(part)}`,
    );
  });
  const warnings = [...failures(report), thinWarning(report)];
  if (field.threads.length === 0) return { before: blocks(...warnings), entities, after: '' };

  const combined = field.together.filter(({ text }) => USES.test(text) && COMBINES.test(text) && !text.endsWith('?'));
  const stack = writtenOr(draft, 'stack', () => quotesFrom(combined, MOST_QUOTES, draft));
  const direct = directComparisons(field, preferences, draft);
  const choices = contenders.flatMap((contender) =>
    writtenOr(draft, 'choice', () => [localChoice(contender, preferences)], { entity: contender.name }),
  );
  return {
    before: blocks(
      ...warnings,
      '## Quick Verdict',
      ...writtenOr(draft, 'verdict', () => [localVerdict(contenders, preferences)]),
    ),
    entities,
    after: blocks(
      titled(
        '## Head-to-Head',
        contenders.length > 0 && headToHeadTable(field, draft),
        ...direct,
        !report.head_to_head && 'The search for posts that compare them directly gave no result.',
      ),
      titled('## The Bottom Line', bullets(choices)),
      titled('## The emerging stack', bullets(stack) || 'No post found describes using them together.'),
    ),
  };
}
