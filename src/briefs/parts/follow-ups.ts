import { type ComparisonReport, isComparison, type Report } from '../../domain/report.ts';
import { ranked } from '../collections.ts';
import { fieldOf } from '../comparison/contenders.ts';
import type { Draft } from '../draft.ts';
import { themesIn } from '../evidence/aspects.ts';
import { evidenceOf } from '../evidence/evidence.ts';
import { namesIn } from '../evidence/names.ts';
import { remarksOf } from '../evidence/passages.ts';
import { stanceOf } from '../evidence/stance.ts';
import { bullets, inert, titled } from '../markdown.ts';
import { listOf } from '../wording.ts';

function comparisonQuestions(report: ComparisonReport): string[] {
  const { contenders, threads } = fieldOf(report);
  const names = contenders.map(({ name }) => inert(name));
  const themes = themesIn(threads, report.topic).filter(
    ({ name, threads: raising }) => raising.length >= 2 && name !== 'switching',
  );
  const mostBlamed = ranked(contenders, ({ complaints }) => complaints.length).filter(
    ({ complaints }) => complaints.length > 0,
  );
  return [
    ...themes
      .slice(0, names.length > 1 ? 2 : 0)
      .map(({ name }, turn) =>
        turn ? `What do people say about ${name}?` : `How do ${listOf(names)} compare on ${name}?`,
      ),
    ...mostBlamed.slice(0, 1).map(({ name }) => `What are the complaints about ${inert(name)}?`),
  ];
}

function topicQuestions(report: Report): string[] {
  const evidence = evidenceOf(report);
  const [first, second] = themesIn(evidence.threads, report.topic).filter(({ threads }) => threads.length >= 2);
  const [name] = namesIn(evidence);
  const hasComplaints = evidence.threads.some((thread) =>
    remarksOf(thread).some(({ text }) => stanceOf(text) === 'negative'),
  );
  return [
    first && `What do people say about ${first.name}?`,
    name && `Where does ${inert(name.name)} come in?`,
    hasComplaints && 'What are the main complaints?',
    second && `What has been said on ${second.name}?`,
    evidence.threads.length > 0 && 'Write me a prompt from this research.',
  ].filter((question) => typeof question === 'string');
}

/** Each question is one that the evidence can answer, since it comes from what the posts raise. */
export function followUps({ report }: Draft): string {
  const questions = isComparison(report) ? comparisonQuestions(report) : topicQuestions(report);
  return titled('Questions to ask next, with `last30days ask "..."`:', bullets(questions.slice(0, 3)));
}
