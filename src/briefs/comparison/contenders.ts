import type { ComparisonReport } from '../../domain/report.ts';
import { memoized, uniqueBy } from '../collections.ts';
import { allEvidence, distinctThreads, type Evidence, type Thread } from '../evidence/evidence.ts';
import { type Mood, moodIn } from '../evidence/mood.ts';
import { mentionOf } from '../evidence/names.ts';
import { type Passage, passagesOf } from '../evidence/passages.ts';
import { stanceOf } from '../evidence/stance.ts';

/** An entity whose research ran, with what is said of it anywhere in the comparison. */
export interface Contender {
  name: string;
  evidence: Evidence;
  /** Also matches the first word of its name, when no rival shares that. */
  cue: RegExp;
  /** Sentences that name it and no rival, so that their verdict is surely about it. */
  passages: Passage[];
  praise: Passage[];
  complaints: Passage[];
  mood: Mood | null;
}

export interface Field {
  contenders: Contender[];
  threads: Thread[];
  /** Sentences that name two or more. */
  together: Passage[];
}

function cueFor(name: string, all: string[]): RegExp {
  const [first = ''] = name.split(' ');
  const isOwn = first.length >= 5 && all.every((other) => other === name || !mentionOf(first).test(other));
  // "Claude" must not match inside its rival "Claude Code".
  const longer = all.filter((other) => other.toLowerCase().startsWith(`${name.toLowerCase()} `));
  const notLonger = longer.map((other) => `(?!${mentionOf(other).source})`).join('');
  return new RegExp(`${notLonger}(?:${mentionOf(name).source}${isOwn ? `|${mentionOf(first).source}` : ''})`, 'i');
}

export const fieldOf = memoized((report: ComparisonReport): Field => {
  const threads = distinctThreads(allEvidence(report).flatMap((evidence) => evidence.threads));
  const cues = new Map(report.entities.map((name) => [name, cueFor(name, report.entities)]));
  const sentences = uniqueBy(threads.flatMap(passagesOf), ({ text }) => text).map((passage) => ({
    passage,
    named: [...cues].filter(([, cue]) => cue.test(passage.text)).map(([name]) => name),
  }));
  const contenders = allEvidence(report).flatMap((evidence): Contender[] => {
    const name = evidence.entity;
    if (name === null) return [];
    const exact = mentionOf(name);
    const passages = sentences
      .filter(({ passage, named }) => named.length === 1 && named[0] === name && exact.test(passage.text))
      .map(({ passage }) => passage);
    const texts = new Set(passages.map(({ text }) => text));
    const judging = (stance: string) => passages.filter(({ text }) => stanceOf(text, exact) === stance);
    const mood = moodIn(threads, (text) => texts.has(text));
    return [
      {
        name,
        evidence,
        cue: cues.get(name) ?? exact,
        passages,
        praise: judging('positive'),
        complaints: judging('negative'),
        mood,
      },
    ];
  });
  return {
    contenders,
    threads,
    together: sentences.filter(({ named }) => named.length > 1).map(({ passage }) => passage),
  };
});
