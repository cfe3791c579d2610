import { groupBy, ranked, uniqueBy } from '../collections.ts';
import { aspectsOf } from '../evidence/aspects.ts';
import { THIN_BELOW } from '../evidence/evidence.ts';
import { onePerPerson, type Passage, personOf, threadsOf, urlOf } from '../evidence/passages.ts';
import { gistOf, type Stance } from '../evidence/stance.ts';
import { inert, link, paragraph } from '../markdown.ts';
import { placeLinks } from '../parts/cite.ts';
import { reactionsTo } from '../parts/counts.ts';
import { counted, figure, listOf } from '../wording.ts';
import { type Contender, haveComparableCounts } from './contenders.ts';
import type { Preference } from './preferences.ts';

/** Fewer people than this make an anecdote. */
const LEAST_FOR_A_LEAD = 3;
const MOST_GISTS = 3;

const bold = ({ name }: Contender): string => `**${inert(name)}**`;
const people = (passages: Passage[]): number => onePerPerson(passages).length;
const tallyOf = ({ praise, complaints }: Contender): string =>
  listOf(
    Object.entries({ praise, complaints }).flatMap(([what, said]) =>
      said.length ? `${what} from ${counted(people(said), 'person', 'people')}` : [],
    ),
  );
const linksTo = (preferences: Preference[]): string =>
  placeLinks(threadsOf(preferences.map(({ passage }) => passage)), 2).join(', ');

/** Said only when one is well ahead, on counts that the sites themselves gave. */
function attention(contenders: Contender[]): string {
  const tallies = contenders.map((contender) => {
    const entries = contender.evidence.threads.flatMap((thread) => thread.entries);
    const known = entries.flatMap((entry) => (entry.metadata.unverified_counts ? [] : (reactionsTo(entry) ?? [])));
    return { contender, total: known.reduce((sum, count) => sum + count, 0) };
  });
  const [first, ...rest] = ranked(tallies, ({ total }) => total);
  if (!first || !haveComparableCounts(contenders) || rest.some(({ total }) => first.total <= total * 2)) return '';
  const others = listOf(rest.map(({ contender, total }) => `${figure(total)} for ${inert(contender.name)}`));
  return `${bold(first.contender)} draws the most attention: ${figure(first.total)} known votes and comments, against ${others}.`;
}

function bestLiked(contenders: Contender[]): string {
  const margin = ({ praise, complaints }: Contender) => people(praise) - people(complaints);
  const [first, second] = ranked(contenders, margin);
  if (!first || !second || people(first.praise) < LEAST_FOR_A_LEAD || margin(first) < Math.max(1, margin(second) + 2))
    return '';
  return `${bold(first)} is spoken of best, with ${tallyOf(first)}.`;
}

function likedFor(contenders: Contender[]): string {
  const liked = contenders.flatMap((contender) =>
    gistsOf(contender.praise, contender, 'positive')
      .slice(0, 1)
      .map((gist) => `${bold(contender)}, ${gist}`),
  );
  return liked.length ? `What they are liked for, each in one person's words: ${liked.join('; ')}.` : '';
}

function preferred(preferences: Preference[]): string {
  const camps = ranked([...groupBy(preferences, ({ winner }) => winner.name)], ([, camp]) => camp.length);
  const [first, second] = camps;
  if (!first) return 'Nobody plainly puts one before another, so the evidence names no winner.';
  const tally = camps.map(
    ([name, camp]) => `${camp.length} ${camp.length > 1 ? 'pick' : 'picks'} ${inert(name)} (${linksTo(camp)})`,
  );
  const leads = first[1].length >= Math.max(LEAST_FOR_A_LEAD, 2 * (second?.[1].length ?? 0));
  const reading = leads
    ? `That leans towards **${inert(first[0])}**, on a small sample.`
    : 'That is too little to name a winner.';
  return `Of those who state a preference or have switched, ${listOf(tally)}. ${reading}`;
}

export function localVerdict(contenders: Contender[], preferences: Preference[]): string {
  if (contenders.length < 2) return 'With fewer than two researched, there is no verdict.';
  const thin = contenders.filter(({ evidence }) => evidence.threads.length < THIN_BELOW);
  return paragraph(
    preferred(preferences),
    bestLiked(contenders),
    likedFor(contenders),
    attention(contenders),
    thin.length > 0 &&
      `The evidence is thin for ${listOf(thin.map(({ name, evidence }) => `${inert(name)} (${counted(evidence.threads.length, 'thread')})`))}.`,
  );
}

/** What each person's verdict is about: their own few words, or else the matter that they raise. */
function gistsOf(passages: Passage[], { cue }: Contender, stance: Stance): string[] {
  const gists = passages.flatMap((passage) => {
    const words = gistOf(passage.text, cue, stance);
    const matter = aspectsOf(stance === 'negative' ? passage.text : '').find(({ name }) => name !== 'switching');
    const label = words ? `“${words}”` : matter?.name;
    return label && !passage.voice.entry.metadata.unverified_counts ? { label, passage } : [];
  });
  const distinct = uniqueBy(
    uniqueBy(gists, ({ passage }) => personOf(passage.voice)),
    ({ label }) => label,
  );
  return distinct.slice(0, MOST_GISTS).map(({ label, passage }) => link(label, urlOf(passage.voice)));
}

/** What speaks for and against choosing it. Each link is one person's word, and the counts say how many there are. */
export function localChoice(contender: Contender, preferences: Preference[]): string {
  const { praise, complaints } = contender;
  const [liked, disliked] = [gistsOf(praise, contender, 'positive'), gistsOf(complaints, contender, 'negative')];
  const wins = preferences.filter(({ winner }) => winner === contender);
  const beaten = [...groupBy(wins, ({ loser }) => loser.name)].map(
    ([loser, some]) =>
      `${counted(some.length, 'person picks', 'people pick')} it over ${inert(loser)} (${linksTo(some)})`,
  );
  const tally = tallyOf(contender);
  return paragraph(
    liked.length > 1 && `**Consider ${inert(contender.name)}** for what people praise: ${listOf(liked)}.`,
    `${liked.length > 1 ? 'It' : bold(contender)} ${tally ? `has ${tally}` : 'drew no clear praise or complaint'}.`,
    liked.length === 1 && `In its favour: ${liked[0]}.`,
    disliked.length > 0 && `Against it: ${listOf(disliked)}.`,
    beaten.length > 0 && `${listOf(beaten)}.`,
  );
}
