import { groupBy, ranked } from '../collections.ts';
import { aspectsOf } from '../evidence/aspects.ts';
import { THIN_BELOW } from '../evidence/evidence.ts';
import type { Passage } from '../evidence/passages.ts';
import { urlOf } from '../evidence/passages.ts';
import { inert, link, paragraph } from '../markdown.ts';
import { placeLinks } from '../parts/cite.ts';
import { reactionsTo } from '../parts/counts.ts';
import { counted, figure, listOf } from '../wording.ts';
import type { Contender } from './contenders.ts';
import type { Preference } from './preferences.ts';

/** Fewer people than this make an anecdote. */
const LEAST_FOR_A_LEAD = 3;

const bold = ({ name }: Contender): string => `**${inert(name)}**`;

function attention(contenders: Contender[]): string {
  const tallies = contenders.flatMap((contender) => {
    const known = contender.evidence.threads
      .flatMap((thread) => thread.entries)
      .flatMap((entry) => reactionsTo(entry) ?? []);
    return known.length ? { contender, total: known.reduce((sum, count) => sum + count, 0) } : [];
  });
  const [first, ...rest] = ranked(tallies, ({ total }) => total);
  if (!first || !rest[0] || first.total === rest[0].total) return '';
  const others = listOf(rest.map(({ contender, total }) => `${figure(total)} for ${inert(contender.name)}`));
  return `${bold(first.contender)} drew the most attention: ${figure(first.total)} votes and comments on its threads, against ${others}.`;
}

function preferred(preferences: Preference[]): string {
  const camps = ranked([...groupBy(preferences, ({ winner }) => winner.name).values()], (camp) => camp.length);
  const [first, second] = camps;
  if (!first?.[0]) return 'No post plainly puts one before another, so the evidence names no winner.';
  const tally = camps.map(
    (camp) =>
      `${camp.length} for ${inert(camp[0]?.winner.name ?? '')} (${placeLinks(
        camp.map(({ thread }) => thread),
        2,
      ).join(', ')})`,
  );
  const leads = first.length >= LEAST_FOR_A_LEAD && first.length >= 2 * (second?.length ?? 0);
  return `Where people state a preference, it is ${listOf(tally)}. ${leads ? `That leans towards ${bold(first[0].winner)}, on a small sample.` : 'That is too little to name a winner.'}`;
}

export function localVerdict(contenders: Contender[], preferences: Preference[]): string {
  if (contenders.length < 2) return 'With fewer than two researched, there is no verdict.';
  const thin = contenders.filter(({ evidence }) => evidence.threads.length < THIN_BELOW);
  return paragraph(
    preferred(preferences),
    attention(contenders),
    thin.length > 0 &&
      `The evidence is thin for ${listOf(thin.map(({ name, evidence }) => `${inert(name)} (${counted(evidence.threads.length, 'thread')})`))}.`,
  );
}

/** The matters that these sentences raise, each linked to one of them. */
function mattersIn(passages: Passage[]): string {
  const raised = passages.flatMap((passage) => aspectsOf(passage.text).map(({ name }) => ({ name, passage })));
  const commonest = ranked([...groupBy(raised, ({ name }) => name).values()], (group) => group.length).slice(0, 2);
  return listOf(
    commonest.flatMap((group) => group.slice(0, 1)).map(({ name, passage }) => link(name, urlOf(passage.voice))),
  );
}

/** What speaks for and against choosing it, as far as the counts go. */
export function localChoice(contender: Contender, preferences: Preference[]): string {
  const { praise, complaints, evidence } = contender;
  if (evidence.threads.length === 0 && contender.passages.length === 0)
    return `${bold(contender)}: nothing was found to judge it by.`;
  const beaten = [
    ...groupBy(
      preferences.filter(({ winner }) => winner === contender),
      ({ loser }) => loser.name,
    ),
  ];
  const [liked, disliked] = [mattersIn(praise), mattersIn(complaints)];
  const raised = mattersIn(contender.passages);
  return paragraph(
    `${bold(contender)}: ${counted(praise.length, 'remark')} in clear praise${liked && ` (on ${liked})`} and ${counted(complaints.length, 'clear complaint')}${disliked && ` (on ${disliked})`}.`,
    beaten.length > 0 &&
      `Preferred to ${listOf(beaten.map(([name, wins]) => `${inert(name)} by ${counted(wins.length, 'person', 'people')}`))}.`,
    !disliked && raised && `Before choosing it, read what people say of its ${raised}.`,
  );
}
