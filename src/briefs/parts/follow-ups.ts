import { isComparison } from '../../domain/report.ts';
import type { Draft } from '../draft.ts';
import { themesIn } from '../evidence/aspects.ts';
import { namesIn } from '../evidence/names.ts';
import { bullets, inert, titled } from '../markdown.ts';
import { listOf } from '../wording.ts';
import { allThreads, topicOf } from './frame.ts';

/** Each question is one that the evidence can answer, since it comes from what several posts raise. */
export function followUps({ report }: Draft): string {
  const threads = allThreads(report);
  const isCommon = (theme: { threads: unknown[] }) => theme.threads.length >= 2;
  const [first, second] = themesIn(threads, report.topic).filter(isCommon);
  const [name] = namesIn(threads, report.topic).filter(isCommon);
  const topic = isComparison(report)
    ? listOf(report.reports.filter((part) => part.report).map((part) => inert(part.entity)))
    : topicOf(report);
  const isShort = !isComparison(report) && report.topic.split(' ').length <= 3;
  const questions = [
    first &&
      (isComparison(report) ? `How do ${topic} compare on ${first.name}?` : `What do people say about ${first.name}?`),
    name && `Why does ${inert(name.name)} come up${isShort ? ` alongside ${topic}` : ''}?`,
    second && `What have people run into with ${second.name}?`,
    threads.length > 0 && `What are the main complaints${isShort ? ` about ${topic}` : ''}?`,
  ].filter((question) => typeof question === 'string');
  return titled('Questions to ask next, with `last30days ask "..."`:', bullets(questions.slice(0, 3)));
}
