import { ranked } from '../collections.ts';
import type { Draft } from '../draft.ts';
import { remarksOn, type Theme } from '../evidence/aspects.ts';
import type { Evidence } from '../evidence/evidence.ts';
import { mentionOf, namesIn } from '../evidence/names.ts';
import { type Passage, textOf } from '../evidence/passages.ts';
import { stanceOf } from '../evidence/stance.ts';
import { blocks, inert, numbered, paragraph, titled } from '../markdown.ts';
import { cited, placeLinks, postLine } from '../parts/cite.ts';
import { marketsBlock } from '../parts/odds.ts';
import { leadsOf } from '../parts/summary.ts';
import { citedText, claimsIn } from '../parts/written.ts';
import { counted } from '../wording.ts';

const MOST_PICKS = 8;
const MOST_SOURCES = 3;
const FEW = 3;

function tally({ name, threads }: Omit<Theme, 'cue'>): string {
  const rest = threads.length - MOST_SOURCES;
  return `**${inert(name)}**, named in ${counted(threads.length, 'thread')} (${placeLinks(threads, MOST_SOURCES).join(', ')}${rest > 0 ? ` and ${rest} more` : ''}).`;
}

function localPick(theme: Theme, { quotes, eli5 }: Draft): string {
  const passages = remarksOn(theme).filter(({ text }) => !text.includes('?'));
  const leaning = (stance: string) => (passage: Passage) => stanceOf(passage.text) === stance;
  const view = quotes.use(
    quotes.among(
      passages.filter((passage) => !leaning('negative')(passage)),
      (passage) => Number(leaning('positive')(passage)) * 2,
    ),
  );
  const caution = eli5 ? null : quotes.use(quotes.among(passages.filter(leaning('negative'))));
  return paragraph(tally(theme), view && cited(view) + (caution ? '.' : ''), caution && `A caution: ${cited(caution)}`);
}

/** A model finds the names and says what they are for. The counting is always ours. */
function writtenPicks({ threads }: Evidence, draft: Draft): string[] {
  const picks = claimsIn(draft, 'pick').map((claim) => {
    const name = claim.headline ?? '';
    return { claim, name, threads: threads.filter((thread) => mentionOf(name).test(textOf(thread))) };
  });
  return ranked(
    picks.filter((pick) => pick.threads.length > 0),
    (pick) => pick.threads.length,
  ).map((pick) => paragraph(tally(pick), citedText(pick.claim, draft.report, 1)));
}

export function recommendations(evidence: Evidence, draft: Draft): string {
  const written = writtenPicks(evidence, draft);
  const picks = written.length
    ? written
    : namesIn(evidence)
        .slice(0, MOST_PICKS)
        .map((theme) => localPick(theme, draft));
  const unshown = evidence.stories.filter(({ lead }) => !draft.quotes.hasShown(lead));
  const posts = leadsOf(unshown.slice(0, picks.length < FEW ? 5 : FEW)).map((entry) => postLine(entry, draft.eli5));
  return blocks(
    'What I learned:',
    picks.length
      ? `These are the things people name most in ${counted(evidence.threads.length, 'thread')}. A mention is not always a recommendation, so read the words beside it.`
      : 'Nothing is named in more than one thread, so there is no ranking to give.',
    numbered(picks),
    marketsBlock(evidence, draft.eli5),
    titled('**Threads to start with**', numbered(posts)),
  );
}
