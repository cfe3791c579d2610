import { isComparison } from '../domain/report.ts';
import type { Draft } from './draft.ts';
import { allEvidence, citableIn, evidenceOf } from './evidence/evidence.ts';
import { footer } from './footer.ts';
import { blocks } from './markdown.ts';
import { followUps } from './parts/follow-ups.ts';
import { backgroundBlock, opening, thinWarning } from './parts/frame.ts';
import { glossaryFor } from './parts/glossary.ts';
import { story } from './styles/story.ts';

function findings(draft: Draft): string {
  const { report } = draft;
  if (isComparison(report)) return blocks(...allEvidence(report).map((evidence) => story(evidence, draft)));
  const evidence = evidenceOf(report);
  return blocks(
    thinWarning(report),
    citableIn(evidence).length > 0 && story(evidence, draft),
    backgroundBlock(evidence),
  );
}

/** All that stands between the badge and the footer. */
export function briefBody(draft: Draft): string {
  const body = findings(draft);
  return blocks(body, draft.eli5 && glossaryFor(body));
}

export const brief = (draft: Draft): string =>
  blocks(...opening(draft.report), briefBody(draft), footer(draft.report), followUps(draft));
