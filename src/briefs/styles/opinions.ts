import { firstResults, uniqueBy } from '../collections.ts';
import type { Draft } from '../draft.ts';
import { passagesOn, themesIn } from '../evidence/aspects.ts';
import { type Evidence, platformsOf } from '../evidence/evidence.ts';
import { type Mood, moodIn } from '../evidence/mood.ts';
import { type Passage, passagesOf } from '../evidence/passages.ts';
import { type Stance, stanceOf } from '../evidence/stance.ts';
import { blocks, bullets, inert, paragraph, titled } from '../markdown.ts';
import { citedQuote, placeLinks, postLine, titleOf } from '../parts/cite.ts';
import { bothSides } from '../parts/findings.ts';
import { marketsBlock } from '../parts/odds.ts';
import { sentimentLine } from '../parts/sentiment.ts';
import { mattersRaised } from '../parts/summary.ts';
import { writtenOr } from '../parts/written.ts';
import { asSentence, capitalized, counted } from '../wording.ts';

const MOST = 3;
/** One side must outnumber the other this many times to be called a lean. */
const CLEAR_LEAD = 2;
const ENOUGH_FOR_MEDIUM = 15;

const taking = (stance: Stance, passages: Passage[]): Passage[] =>
  passages.filter(({ text }) => stanceOf(text) === stance);
const threadsOf = (passages: Passage[]) => [...new Set(passages.map(({ voice }) => voice.thread))];
const peopleIn = (passages: Passage[]): number => uniqueBy(passages, ({ voice }) => voice.text).length;

function consensus({ threads, report }: Evidence, { quotes }: Draft): string[] {
  return firstResults(themesIn(threads, report.topic), MOST, (theme) => {
    const [liked, disliked] = [taking('positive', passagesOn(theme)), taking('negative', passagesOn(theme))];
    const [most, rest] = liked.length > disliked.length ? [liked, disliked] : [disliked, liked];
    const agreeing = threadsOf(most);
    const quote =
      agreeing.length >= 2 && agreeing.length > threadsOf(rest).length * CLEAR_LEAD && quotes.use(quotes.among(most));
    if (!quote) return null;
    const others = placeLinks(
      agreeing.filter((thread) => thread !== quote.voice.thread),
      2,
    ).join(', ');
    return `**${capitalized(theme.name)}** draws ${most === liked ? 'praise' : 'complaints'} in ${agreeing.length} threads: ${citedQuote(quote)}. Also ${others}.`;
  });
}

function controversies({ threads, stories, report }: Evidence, draft: Draft): string[] {
  const matters = [
    ...themesIn(threads, report.topic).map((theme) => ({
      name: capitalized(theme.name),
      pick: (fits: (passage: Passage) => boolean) => draft.quotes.among(passagesOn(theme).filter(fits)),
    })),
    ...stories.map((story) => ({
      name: titleOf(story.lead.lead, 90),
      pick: (fits: (passage: Passage) => boolean) => draft.quotes.from(story.threads, fits),
    })),
  ];
  return firstResults(matters, MOST, ({ name, pick }) => {
    const sides = bothSides(draft, pick);
    return (
      sides && `**${inert(asSentence(name))}** One side: ${citedQuote(sides[0])}. The other: ${citedQuote(sides[1])}.`
    );
  });
}

function notable({ stories }: Evidence, { quotes }: Draft): string[] {
  return firstResults(stories, MOST, (story) => {
    const quote = quotes.use(
      quotes.from(story.threads, ({ text }) => stanceOf(text) !== null) ?? quotes.from(story.threads),
    );
    return quote && `On ${inert(titleOf(quote.voice.entry, 90))}: ${citedQuote(quote)}`;
  });
}

/** Counting words never earns high confidence. */
function signal(evidence: Evidence, mood: Mood | null, draft: Draft): string {
  const passages = evidence.threads.flatMap(passagesOf);
  const [liked, disliked] = [peopleIn(taking('positive', passages)), peopleIn(taking('negative', passages))];
  const lean =
    liked >= disliked * CLEAR_LEAD ? 'Leans positive' : disliked >= liked * CLEAR_LEAD ? 'Leans negative' : 'Mixed';
  const tally = `${counted(liked, 'person voices', 'people voice')} clear praise and ${disliked} a clear complaint`;
  const local = liked + disliked < 5 ? `No signal: only ${tally}.` : `${lean}: ${tally}.`;
  const platforms = platformsOf(evidence.threads).length;
  const confidence = mood && liked + disliked >= ENOUGH_FOR_MEDIUM && platforms > 1 ? 'medium' : 'low';
  return paragraph(
    ...writtenOr(draft, 'signal', () => [local]),
    `Confidence: ${confidence}, as an estimate from ${counted(evidence.threads.length, 'thread')} on ${counted(platforms, 'platform')}.`,
  );
}

export function opinions(evidence: Evidence, draft: Draft): string {
  const [first] = evidence.stories;
  const mood = moodIn(evidence.threads);
  const summary = writtenOr(draft, 'summary', () => [
    first ? `The leading thread is ${postLine(first.lead.lead, draft.eli5)}.` : '',
    mattersRaised(evidence),
  ]);
  const agreed = writtenOr(draft, 'consensus', () => consensus(evidence, draft));
  const disputed = writtenOr(draft, 'controversy', () => controversies(evidence, draft));
  return blocks(
    'What I learned:',
    titled('**Summary**', paragraph(...summary)),
    titled('**Sentiment**', sentimentLine(mood)),
    marketsBlock(evidence, draft.eli5),
    titled('**Consensus**', bullets(agreed) || 'No view is plainly shared by two or more threads.'),
    titled('**Controversies**', bullets(disputed) || 'No matter has a clear quote on both sides.'),
    titled('**Notable views**', bullets(writtenOr(draft, 'notable', () => notable(evidence, draft)))),
    titled('**Decision signal**', signal(evidence, mood, draft)),
  );
}
