import { groupBy, ranked } from '../collections.ts';
import { aspectsOf, themesIn } from '../evidence/aspects.ts';
import { THIN_BELOW } from '../evidence/evidence.ts';
import { onePerPerson, type Passage, threadsOf, urlOf } from '../evidence/passages.ts';
import { inert, link, paragraph } from '../markdown.ts';
import { placeLinks } from '../parts/cite.ts';
import { reactionsTo } from '../parts/counts.ts';
import { counted, figure, listOf } from '../wording.ts';
import type { Contender } from './contenders.ts';
import type { Preference } from './preferences.ts';

/** Fewer people than this make an anecdote. */
const LEAST_FOR_A_LEAD = 3;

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

/** Those with any known count, the most discussed first. */
function byAttention(contenders: Contender[]): { contender: Contender; total: number }[] {
  const tallies = contenders.flatMap((contender) => {
    const known = contender.evidence.threads
      .flatMap((thread) => thread.entries)
      .flatMap((entry) => reactionsTo(entry) ?? []);
    return known.length ? { contender, total: known.reduce((sum, count) => sum + count, 0) } : [];
  });
  return ranked(tallies, ({ total }) => total);
}

function attention(contenders: Contender[]): string {
  const [first, ...rest] = byAttention(contenders);
  if (!first || !rest[0] || first.total === rest[0].total) return '';
  const others = listOf(rest.map(({ contender, total }) => `${figure(total)} for ${inert(contender.name)}`));
  const unverified = contenders.some(({ evidence }) =>
    evidence.threads.some(({ lead }) => lead.metadata.unverified_counts),
  );
  return `${bold(first.contender)} draws the most attention: ${figure(first.total)} known votes and comments${unverified ? ' (some unverified)' : ''}, against ${others}.`;
}

function bestLiked(contenders: Contender[]): string {
  const margin = ({ praise, complaints }: Contender) => people(praise) - people(complaints);
  const [first, second] = ranked(contenders, margin);
  if (!first || !second || people(first.praise) < LEAST_FOR_A_LEAD || margin(first) < Math.max(1, margin(second) + 2))
    return '';
  return `${bold(first)} is spoken of best, with ${tallyOf(first)}.`;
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
    attention(contenders),
    bestLiked(contenders),
    preferred(preferences),
    thin.length > 0 &&
      `The evidence is thin for ${listOf(thin.map(({ name, evidence }) => `${inert(name)} (${counted(evidence.threads.length, 'thread')})`))}.`,
  );
}

/** The matters that these remarks raise, each linked to one of them. */
function mattersIn(passages: Passage[]): string {
  const raised = passages.flatMap((passage) => aspectsOf(passage.text).map(({ name }) => ({ name, passage })));
  const commonest = ranked([...groupBy(raised, ({ name }) => name).values()], (group) => group.length).slice(0, 2);
  return listOf(
    commonest.flatMap((group) => group.slice(0, 1)).map(({ name, passage }) => link(name, urlOf(passage.voice))),
  );
}

/** What its own threads dwell on, which is what to look into before choosing it. */
function toCheck({ evidence, entity }: Contender): string {
  const themes = themesIn(evidence.threads, entity).filter(
    ({ name, threads }) => threads.length >= 2 && name !== 'switching',
  );
  return listOf(
    themes.slice(0, 2).map(({ name, cue, threads }) => {
      const witness = threads.find(({ lead }) => cue.test(lead.title)) ?? threads[0];
      return `${link(name, witness?.lead.url ?? '')} (${threads.length} threads)`;
    }),
  );
}

/** What speaks for and against choosing it, as far as the counts go. */
export function localChoice(contender: Contender, contenders: Contender[], preferences: Preference[]): string {
  const { name, praise, complaints } = contender;
  const [first, second] = byAttention(contenders);
  const isMostFollowed = first?.contender === contender && second && first.total >= second.total * 1.5;
  const [liked, disliked, check] = [mattersIn(praise), mattersIn(complaints), toCheck(contender)];
  const reasons = [
    isMostFollowed && 'you want the one that people discuss most',
    liked && `you care about ${liked}`,
  ].filter((reason) => typeof reason === 'string' && reason !== '');
  const beaten = [
    ...groupBy(
      preferences.filter(({ winner }) => winner === contender),
      ({ loser }) => loser.name,
    ),
  ];
  const tally = tallyOf(contender) + (disliked && `, on ${disliked}`);
  return paragraph(
    reasons.length > 0 && `**Consider ${inert(name)}** if ${reasons.join(', or if ')}.`,
    reasons.length > 0
      ? tally && `It has ${tally}.`
      : `${bold(contender)} ${tally ? `has ${tally}` : 'drew no clear praise or complaint'}.`,
    beaten.length > 0 &&
      `${listOf(beaten.map(([loser, wins]) => `${counted(wins.length, 'person picks', 'people pick')} it over ${inert(loser)} (${linksTo(wins)})`))}.`,
    check && `Look first at ${check}.`,
  );
}
