import type { Draft } from '../draft.ts';
import type { Evidence } from '../evidence/evidence.ts';
import { blocks, numbered, titled } from '../markdown.ts';
import { findingOf, leadingStories } from '../parts/findings.ts';
import { marketsBlock } from '../parts/odds.ts';
import { patternsIn } from '../parts/patterns.ts';
import { claimsIn, threadsCited, writtenOr } from '../parts/written.ts';

const MOST_PARAGRAPHS = 5;
const LEAST_PARAGRAPHS = 3;

export function story(evidence: Evidence, draft: Draft): string {
  const markets = marketsBlock(evidence, draft.eli5);
  const written = writtenOr(draft, 'finding', () => []);
  const cited = claimsIn(draft, 'finding').flatMap((claim) => threadsCited(claim, draft.report));
  const untold = evidence.stories.filter(({ threads }) => !threads.some((thread) => cited.includes(thread)));
  const wanted = written.length || draft.eli5 ? LEAST_PARAGRAPHS - written.length : MOST_PARAGRAPHS - (markets ? 1 : 0);
  const stories = leadingStories(untold, Math.max(0, wanted), draft);
  const findings = [...written, ...stories.map((each, turn) => findingOf(each, turn, draft))];
  draft.quotes.useTitles(cited);
  const patterns = writtenOr(draft, 'pattern', () => patternsIn(evidence, draft), { mostLinks: 1 });
  const marketsLead = evidence.report.query_plan.intent === 'prediction';
  return blocks(
    'What I learned:',
    ...(marketsLead ? [markets, ...findings] : [...findings, markets]),
    titled('KEY PATTERNS from the research:', numbered(patterns)),
  );
}
