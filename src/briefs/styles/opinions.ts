import { asSentence } from '../../domain/quoting.ts';
import { firstResults } from '../collections.ts';
import type { Draft } from '../draft.ts';
import { remarksOn, themesIn } from '../evidence/aspects.ts';
import { type Evidence, platformsOf } from '../evidence/evidence.ts';
import { type Mood, moodIn } from '../evidence/mood.ts';
import { onePerPerson, type Passage, passagesOf, remarksOf, threadsOf } from '../evidence/passages.ts';
import { prevailing, stanceOf, taking } from '../evidence/stance.ts';
import { blocks, bullets, inert, paragraph, titled } from '../markdown.ts';
import { cited, placeLinks, postLine, titleLink, titleOf } from '../parts/cite.ts';
import { bothSides, sidesInWords } from '../parts/findings.ts';
import { marketsBlock } from '../parts/odds.ts';
import { sentimentLine } from '../parts/sentiment.ts';
import { mattersRaised } from '../parts/summary.ts';
import { writtenOr } from '../parts/written.ts';
import { capitalized, counted, listOf } from '../wording.ts';

const MOST = 3;
const OPINION =
  /\b(?:I (?:think|believe|suspect|doubt|argue)|I['’]d argue|in my (?:opinion|experience|view)|IMO|should|makes (?:less |no )?sense|the (?:problem|point) is)\b/i;
const ENOUGH_FOR_MEDIUM = 15;

const peopleIn = (passages: Passage[]): number => onePerPerson(passages).length;

/** Each matter with all that is said of it: themes, then stories, then the subject as a whole. */
function mattersIn({ threads, stories, report }: Evidence, { quotes }: Draft): { name: string; remarks: Passage[] }[] {
  return [
    ...themesIn(threads, report.topic).map((theme) => ({ name: capitalized(theme.name), remarks: remarksOn(theme) })),
    ...stories.map((story) => ({ name: titleOf(story.lead.lead, 90), remarks: story.threads.flatMap(passagesOf) })),
    {
      name: 'Overall',
      remarks: threads.flatMap(remarksOf).filter((remark) => stanceOf(remark.text) && quotes.namesSubject(remark)),
    },
  ];
}

function consensus(evidence: Evidence, draft: Draft): string[] {
  const { quotes } = draft;
  return firstResults(mattersIn(evidence, draft), MOST, ({ name, remarks }) => {
    const camp = prevailing(remarks);
    const agreeing = threadsOf(camp?.passages ?? []);
    const quote = camp && agreeing.length >= 2 && quotes.use(quotes.among(camp.passages));
    if (!quote) return null;
    const others = placeLinks(
      agreeing.filter((thread) => thread !== quote.voice.thread),
      2,
    );
    return `**${inert(asSentence(name))}** ${camp.stance === 'positive' ? 'Praise' : 'Complaints'} in ${agreeing.length} threads: ${cited(quote)}. See also ${listOf(others)}.`;
  });
}

function controversies(evidence: Evidence, draft: Draft): string[] {
  return firstResults(mattersIn(evidence, draft), MOST, ({ name, remarks }) => {
    const sides = bothSides(draft, (fits) =>
      draft.quotes.among(remarks.filter((remark) => !remark.isTitle && fits(remark))),
    );
    return sides && `**${inert(asSentence(name))}** ${sidesInWords(sides)}`;
  });
}

function notable({ stories }: Evidence, { quotes }: Draft): string[] {
  return firstResults(stories, MOST, (story) => {
    const quote = quotes.use(
      quotes.from(story.threads, ({ text }) => stanceOf(text) !== null || OPINION.test(text), 2),
    );
    return quote && `${cited(quote)}, ${quote.voice.comment ? 'under' : 'in'} ${titleLink(quote.voice.entry, 90)}`;
  });
}

/** Counting words never earns high confidence. */
function signal(evidence: Evidence, mood: Mood | null, draft: Draft): string {
  const passages = evidence.threads.flatMap(remarksOf);
  const [liked, disliked] = [peopleIn(taking('positive', passages)), peopleIn(taking('negative', passages))];
  const camp = prevailing(passages);
  const lean = camp ? `Leans ${camp.stance}` : 'Mixed';
  const tally = `${counted(liked, 'person voices', 'people voice')} clear praise and ${disliked} a clear complaint`;
  const local = liked + disliked < 5 ? `No signal: ${tally}, which is too few.` : `${lean}: ${tally}.`;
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
