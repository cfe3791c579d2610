import { firstResults, ranked, uniqueBy } from '../collections.ts';
import type { Draft } from '../draft.ts';
import { remarksOn, type Theme } from '../evidence/aspects.ts';
import type { Evidence } from '../evidence/evidence.ts';
import { mentionOf } from '../evidence/names.ts';
import { type Passage, textOf, voicesOf } from '../evidence/passages.ts';
import { type Choice, picksIn } from '../evidence/picks.ts';
import { stanceOn } from '../evidence/stance.ts';
import { blocks, bullets, inert, numbered, paragraph, titled } from '../markdown.ts';
import { cited, placeLinks, postLine } from '../parts/cite.ts';
import { marketsBlock } from '../parts/odds.ts';
import { leadsOf } from '../parts/summary.ts';
import { citedText, claimsIn } from '../parts/written.ts';
import { counted, listOf } from '../wording.ts';

const MOST_PICKS = 8;
const MOST_SOURCES = 3;
const FEW = 3;

function tally({ name, threads }: Omit<Theme, 'cue'>, versions: string[] = []): string {
  const rest = threads.length - MOST_SOURCES;
  return `**${inert(name)}**${versions.length ? ` (${versions.map(inert).join(', ')})` : ''}, named in ${counted(threads.length, 'thread')} (${placeLinks(threads, MOST_SOURCES).join(', ')}${rest > 0 ? ` and ${rest} more` : ''}).`;
}

/** A family is counted as one, so the members that people name are shown beside it. */
function versionsOf({ name, cue, threads }: Theme): string[] {
  const member = new RegExp(
    `${cue.source}(?:(?:-| ?(?=\\d{1,2}[. ]|\\d{4}\\b)|(?=\\d))[a-z\\d]{1,12}(?:[.-][a-z\\d]{1,12}){0,3})`,
    'gi',
  );
  const found = threads.flatMap(
    (thread) =>
      textOf(thread)
        .replace(/https?:\S+/g, '')
        .match(member) ?? [],
  );
  return uniqueBy(
    found.filter((each) => each.length <= name.length + 10 && /\d|-[a-z]{2,3}$/i.test(each)),
    (each) => each.toLowerCase().replace(/[ -]/g, ''),
  ).slice(0, FEW);
}

function localPick(pick: Choice, { quotes, eli5 }: Draft): string {
  const stance = ({ text }: Passage) => stanceOn(text, pick.cue, []);
  const view = quotes.use(quotes.among(pick.backing, (passage) => (stance(passage) ? 2 : 0), 'named'));
  const complaints = eli5 ? [] : remarksOn(pick).filter((passage) => stance(passage) === 'negative');
  const caution = quotes.use(quotes.among(complaints));
  return paragraph(
    tally(pick, versionsOf(pick)),
    view && cited(view) + (caution ? '.' : ''),
    caution && `A caution: ${cited(caution)}`,
  );
}

/** Names that one sentence puts forward together share its line. */
function loneVoices(picks: Choice[], { quotes }: Draft): string[] {
  return firstResults(picks, FEW, ({ backing }) => {
    const view = quotes.use(quotes.among(backing));
    const names = picks.filter((pick) => view && pick.backing.includes(view)).map(({ name }) => name);
    return view && `**${inert(listOf(names))}:** ${cited(view)}`;
  });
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
  const local = written.length ? [] : picksIn(evidence);
  const shared = local.filter(({ threads }) => threads.length > 1).slice(0, MOST_PICKS);
  const picks = [...written, ...shared.map((pick) => localPick(pick, draft))];
  const lone = loneVoices(
    local.filter(({ threads }) => threads.length === 1),
    draft,
  );
  const answered = evidence.threads.filter((thread) => voicesOf(thread).some(({ comment }) => comment));
  const unshown = evidence.stories.filter(({ lead }) => !draft.quotes.hasShown(lead));
  const posts = leadsOf(unshown.slice(0, picks.length < FEW ? 5 : FEW)).map((entry) => postLine(entry, draft.eli5));
  return blocks(
    'What I learned:',
    picks.length
      ? paragraph(
          `These are the things people name most in ${counted(evidence.threads.length, 'thread')}. A mention is not always a recommendation, so read the words beside it.`,
          answered.length * 4 < evidence.threads.length &&
            `Replies were read for ${answered.length ? `only ${answered.length}` : 'none'} of them, so this is mostly what the posters themselves use.`,
        )
      : 'Nothing that people use or recommend is named in more than one thread, so there is no ranking to give.',
    numbered(picks),
    titled('**Put forward in one thread**', bullets(lone)),
    marketsBlock(evidence, draft.eli5),
    titled('**Threads to start with**', numbered(posts)),
  );
}
