import { textSimilarity } from '../../ranking/text/similarity.ts';
import { ranked, uniqueBy } from '../collections.ts';
import type { Draft } from '../draft.ts';
import { type Entry, isPublication, type Story } from '../evidence/evidence.ts';
import type { Passage } from '../evidence/passages.ts';
import { stanceOf } from '../evidence/stance.ts';
import { inert, link, paragraph } from '../markdown.ts';
import { asSentence, capitalized, counted, inTurn, listOf } from '../wording.ts';
import { citedQuote, dayOfPost, placeLink, placeOf, speakerLink, titleOf, wordsOf } from './cite.ts';
import { countsOf } from './counts.ts';

const SAME_STORY = 0.45;
const MOST_ECHOES = 2;

/** A post's title as the finding. A project, a question and a first-person account each say what they are. */
export function headlineOf(entry: Entry): string {
  const [, kind = '', rest = ''] = /^(?:(Show|Ask|Tell|Launch) HN: |\[[A-Z]\] )?(.*)$/.exec(titleOf(entry)) ?? [];
  const title = /^[a-z]+ /.test(rest) ? capitalized(rest) : rest;
  if (kind === 'Show' || kind === 'Launch') return `New project: ${asSentence(title)}`;
  if (entry.metadata.kind) return `${capitalized(entry.metadata.kind.replace('-', ' '))}: ${asSentence(title)}`;
  if (/\b(?:I|[Mm]y|[Ww]e)\b/.test(title) && !/[?"“]/.test(title)) return `First-hand: ${asSentence(title)}`;
  return asSentence(title);
}

function reachOf(entry: Entry, turn: number, eli5: boolean): string {
  const [place, day, counts] = [placeLink(entry), dayOfPost(entry), countsOf(entry, eli5)];
  const dated = day && ` on ${day}`;
  if (isPublication(entry)) return `Published by ${place}${dated}.`;
  const isPerson = placeOf(entry).endsWith(` on ${entry.platform}`);
  const where = `${isPerson ? 'from' : entry.source === 'reddit' ? 'in' : 'on'} ${place}`;
  if (!counts)
    return inTurn(turn, [`Posted ${where}${dated}.`, `This came up ${where}${dated}.`]).replace(
      /^Posted from/,
      'Posted by',
    );
  if (eli5) return `A post ${where}${dated} got ${counts}.`;
  return inTurn(turn, [
    `${day ? `A ${day}` : 'A'} post ${where} drew ${counts}.`.replace(/^A (?=A)/, 'An '),
    `It reached ${counts} ${isPerson ? `in a post ${where}` : where}${day && ` (${day})`}.`,
    `The thread ${where}${day && `, started ${day},`} has ${counts}.`,
  ]);
}

/** Where else the story ran. */
function echoesOf(story: Story, shown: Entry[], turn: number, eli5: boolean): string {
  const others = story.threads.flatMap((thread) => thread.entries).filter((entry) => !shown.includes(entry));
  const linked = uniqueBy(others, placeOf).slice(0, MOST_ECHOES);
  if (linked.length === 0) return '';
  const places = linked.map((entry) => {
    const counts = countsOf(entry, eli5);
    const isSamePlace = placeOf(entry) === placeOf(story.lead.lead);
    return `${isSamePlace ? link(`another ${placeOf(entry)} post`, entry.url) : placeLink(entry)}${counts && ` (${counts})`}`;
  });
  const rest = others.length - linked.length;
  const all = listOf(rest ? [...places, counted(rest, 'more post')] : places);
  return inTurn(turn, [`It also came up in ${all}.`, `There is more in ${all}.`, `See also ${all}.`]);
}

function spoken(passage: Passage, lead: Entry, turn: number): string {
  const { voice } = passage;
  const words = wordsOf(passage);
  if (voice.entry !== lead)
    return inTurn(turn, [`From ${speakerLink(voice)}: ${words}`, `Elsewhere, ${speakerLink(voice)} wrote: ${words}`]);
  if (!voice.comment)
    return inTurn(turn, [`The author writes: ${words}`, `From the post: ${words}`, `In the author's words: ${words}`]);
  const speaker = speakerLink(voice, true);
  return inTurn(turn, [
    `In the comments, ${speaker} wrote: ${words}`,
    `As ${speaker} put it: ${words}`,
    `A reply from ${speaker}: ${words}`,
  ]);
}

/** Two people on opposite sides, or nothing. */
export function bothSides(
  draft: Draft,
  pick: (fits: (passage: Passage) => boolean) => Passage | null,
): [Passage, Passage] | null {
  const liked = pick((passage) => stanceOf(passage.text) === 'positive');
  const disliked = liked && pick((passage) => stanceOf(passage.text) === 'negative' && passage.voice !== liked.voice);
  return liked && disliked ? [draft.quotes.use(liked), draft.quotes.use(disliked)] : null;
}

function voicesOn(story: Story, turn: number, draft: Draft): { text: string; passages: Passage[] } {
  const { quotes, eli5 } = draft;
  const sides = bothSides(draft, (fits) => quotes.from(story.threads, fits));
  if (sides) {
    const text = `${eli5 ? 'People disagree.' : 'Reactions split.'} One side: ${citedQuote(sides[0])}. The other: ${citedQuote(sides[1])}.`;
    return { text, passages: sides };
  }
  const first = quotes.use(quotes.from([story.lead]) ?? quotes.from(story.threads));
  if (!first) return { text: '', passages: [] };
  const second = eli5 ? null : quotes.use(quotes.from(story.threads));
  const follows = second?.voice.entry === story.lead.lead && second.voice.comment;
  const added =
    second &&
    (follows
      ? inTurn(turn, [
          `And from ${speakerLink(second.voice, true)}: ${wordsOf(second)}`,
          `Another reader, ${speakerLink(second.voice, true)}, wrote: ${wordsOf(second)}`,
        ])
      : spoken(second, story.lead.lead, turn + 1));
  return { text: paragraph(spoken(first, story.lead.lead, turn), added), passages: second ? [first, second] : [first] };
}

/** A bold finding, how far it reached, a quote or two, and where else it ran. */
export function findingOf(story: Story, turn: number, draft: Draft): string {
  const { lead } = story.lead;
  const { text, passages } = voicesOn(story, turn, draft);
  const shown = [lead, ...passages.map((passage) => passage.voice.entry)];
  return paragraph(
    `**${inert(headlineOf(lead))}**`,
    reachOf(lead, turn, draft.eli5),
    text,
    echoesOf(story, shown, turn, draft.eli5),
  );
}

/** The best stories, none twice. One with nothing to quote gives way to a close follower that has something. */
export function leadingStories(stories: Story[], count: number, draft: Draft): Story[] {
  const contenders = stories.slice(0, count * 2);
  const merit = (story: Story) => {
    const place = contenders.indexOf(story);
    return place === 0 || draft.quotes.from([story.lead]) ? -place : -place - 3.5;
  };
  const chosen: Story[] = [];
  for (const story of ranked(contenders, merit)) {
    const repeats = chosen.some((other) => textSimilarity(other.lead.lead.title, story.lead.lead.title) >= SAME_STORY);
    if (!repeats && chosen.length < count) chosen.push(story);
  }
  return chosen;
}
