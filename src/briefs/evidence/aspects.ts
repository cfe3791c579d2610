import { memoized, ranked } from '../collections.ts';
import type { Thread } from './evidence.ts';
import { type Passage, remarksOf, textOf } from './passages.ts';

/** A side of a subject that people weigh, with the words that give it away. */
export interface Aspect {
  name: string;
  cue: RegExp;
}

const aspect = (name: string, cues: string): Aspect => ({
  name,
  cue: new RegExp(`(?:\\b|(?=\\$))(?:${cues})\\b`, 'i'),
});

const ASPECTS = [
  aspect(
    'cost',
    'pric(?:e|es|ed|ey|ing)|costs?|expensive|cheap(?:er|est)?|overpriced|(?:worth|waste of|value for) (?:the )?money|afford(?:able)?|\\$\\d+ ?(?:/ ?|a |per )mo(?:nth)?|\\$\\d+ (?:plan|subscription)',
  ),
  aspect(
    'usage limits',
    '(?:rate|usage|weekly|daily|session|token|hour)[ -]limits?|quotas?|hit(?:ting)? (?:the |my )?limits?|(?:burn|burns|burned|burning) (?:through|tokens)',
  ),
  aspect(
    'reliability',
    'bugs|buggy|(?<!(?:stock|market|price|car|plane)s? )crash(?:es|ed|ing)|outages?|(?:un)?reliable|reliability|unstable|regressions?|(?<!graceful )degrad(?:ed|ation)|downtime',
  ),
  aspect('speed', 'slow(?:er|ly)?|faster|speed|latency|sluggish|laggy|tok(?:ens)?/s(?:ec)?|tokens per second'),
  aspect(
    'quality',
    'hallucinat\\w+|(?:in)?accura(?:te|cy)|(?:code|output|sound|image|build|answer) quality|mistakes|slop|dumber|smarter',
  ),
  aspect(
    'security',
    'security|vulnerabilit(?:y|ies)|exploits?|sandbox(?:ed|es|ing)?|malware|prompt injection|breach|exfiltrat\\w+',
  ),
  aspect('privacy', 'privacy|surveillance|(?:personal|private|sensitive) data'),
  aspect(
    'memory and context',
    'context (?:window|length|limit|management|rot)s?|compaction|(?:persistent|long-term) memory|memory (?:system|layer)|project memory|forgets|los(?:es?|ing) context',
  ),
  aspect(
    'ease of use',
    'learning curve|(?:easy|easier|hard|harder) to (?:use|set up|learn|install)|user.friendly|(?:un)?intuitive|clunky|UX',
  ),
  aspect('hardware', 'GPUs?|VRAM|\\d+ ?GB (?:of )?RAM|hardware'),
  aspect('battery life', 'battery'),
  aspect('comfort', '(?:un)?comfortable to wear|comfort(?! zone)'),
  aspect(
    'switching',
    '(?<!-)switch(?:ed|ing)? (?:from|back|over)|(?:moved|migrated|migrating|coming) from|cancell?(?:ed|ing) my|lock-in',
  ),
  aspect(
    'jobs',
    'layoffs?|laid off|job (?:market|loss(?:es)?|cuts)|unemploy\\w+|(?:junior|replace|replacing) (?:dev|developer|engineer|worker)s',
  ),
  aspect('law and regulation', 'lawsuits?|sue[sd]|regulat(?:ion|ions|ors?)|antitrust|copyright|court'),
  aspect('funding', 'revenue|funding|valuation|investors?|profitab\\w+|IPO|bankrupt\\w*|out of (?:cash|money)'),
  aspect(
    'bans',
    'bans?|banned|suspended|deactivated|block(?:s|ed|ing) (?:[\\w-]+ )?(?:use|access|users)|terms of service',
  ),
  aspect('advertising', 'ads|advertis\\w+'),
];

/** An aspect, and the threads that raise it. */
export interface Theme extends Aspect {
  threads: Thread[];
  /** Those of them that dwell on it, where that is fewer. Examples come from these. */
  witnesses?: Thread[];
}

export const aspectsOf = (text: string): Aspect[] => ASPECTS.filter(({ cue }) => cue.test(text));

/** For each aspect that a thread mentions, whether it dwells on it: in its title, or more than once. */
const aspectsIn = memoized((thread: Thread) => {
  const text = textOf(thread);
  const mentions = new Map<Aspect, boolean>();
  for (const each of ASPECTS) {
    const first = each.cue.exec(text);
    if (first)
      mentions.set(
        each,
        first.index < thread.lead.title.length || each.cue.test(text.slice(first.index + first[0].length)),
      );
  }
  return mentions;
});

/** The weightiest first. Stray words alone make no theme, and an aspect that is the subject itself is no finding. */
export function themesIn(threads: Thread[], subject: string): Theme[] {
  const themes = ASPECTS.filter(({ cue }) => !cue.test(subject)).map((each) => ({
    ...each,
    threads: threads.filter((thread) => aspectsIn(thread).has(each)),
    witnesses: threads.filter((thread) => aspectsIn(thread).get(each)),
  }));
  const real = themes.filter(
    ({ threads, witnesses }) => witnesses.length > 0 && witnesses.length * 4 >= threads.length,
  );
  return ranked(real, ({ threads, witnesses }) => threads.length + witnesses.length / 100);
}

export const remarksOn = (theme: Theme): Passage[] =>
  (theme.witnesses ?? theme.threads).flatMap(remarksOf).filter(({ text }) => theme.cue.test(text));

/** The aspects that a question asks about, each with the words that ask. */
export function aspectsAskedIn(question: string): { cue: RegExp; words: string }[] {
  return ASPECTS.flatMap(({ name, cue }) => {
    const words = question.toLowerCase().includes(name) ? name : cue.exec(question)?.[0];
    return words ? { cue, words } : [];
  });
}
