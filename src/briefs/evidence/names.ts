import { isStopWord, tokenize } from '../../ranking/text/tokens.ts';
import { groupBy, memoized, ranked } from '../collections.ts';
import type { Theme } from './aspects.ts';
import type { Evidence, Thread } from './evidence.ts';
import { textOf, voicesOf } from './passages.ts';

/** Capitalized, but not a thing that anyone picks or follows. */
const NOT_A_NAME = new Set(
  `ai llm llms api apis cli ui ux ide ides gpu gpus cpu cpus ram vram gb tb mb ssd pc os us usa uk eu ceo cto pr prs hn op tl dr tldr imo imho fyi
  ok faq url http https json html css pdf sdk saas mit readme edit update show ask tell pro max plus ultra mini air free new open source code app
  model models agent agents reddit github youtube twitter internet english usd ml qa ci cd tui gui oss md id it tv diy rag moe gguf ddr4 ddr5 usb
  january february march april may june july august september october november december jan feb mar apr jun jul aug sep oct nov dec
  monday tuesday wednesday thursday friday saturday sunday christmas american chinese`.split(/\s+/),
);
const WORD = String.raw`(?:[A-ZÀ-Þ]|[a-z]{1,2}[A-Z])[A-Za-zÀ-ÿ\d+#]{0,30}(?:[.-][A-Za-z\d]{1,20}){0,4}`;
const VERSION = String.raw` \d{1,2}(?:\.\d{1,2})?(?![\d,%a-zA-Z]|\.\d| [a-z]+s\b)`;
/** A capital means a name in the middle of a sentence, or anywhere when the word has a second one or a digit. */
const NAME = new RegExp(
  String.raw`\b(?:(?<=[a-z\d,] )|(?=[A-Za-z]{1,20}[A-Z\d]))${WORD}(?: ${WORD}){0,2}(?:${VERSION})?|\b[a-z]{2,20}\.(?:cpp|js)\b`,
  'g',
);
const MOST_CHECKED = 30;

/** Matches a name as whole words, in any letter case. */
export function mentionOf(name: string, flags = ''): RegExp {
  const escaped = name.replace(/[.*+?^${}()|[\]\\]/g, '\\$&').replace(/[ -]/g, '[ -]?');
  return new RegExp(`(?<![A-Za-z0-9.])${escaped}(?![A-Za-z0-9+#]|\\.\\d)`, `i${flags}`);
}

function isName(name: string, subject: Set<string>): boolean {
  const words = tokenize(name);
  const isOwn = (word: string) => subject.has(word) || subject.has(word.replace(/s$/, ''));
  const tells = (word: string) => !NOT_A_NAME.has(word) && !isOwn(word) && !/^[\d.]+$/.test(word);
  return name.length > 2 && !words.some(isStopWord) && words.some(tells) && !/ I$|-[a-z]{4,}$/.test(name);
}

const lowerTextOf = memoized((thread: Thread) => textOf(thread).toLowerCase());

/** Null for a common noun that someone capitalized: a plain word that people mostly write in lower case. */
function themeOf(name: string, capitalized: number, threads: Thread[]): Theme | null {
  const [stem = ''] = name.toLowerCase().split(/[ -]/);
  const likely = threads.filter((thread) => lowerTextOf(thread).includes(stem));
  if (likely.length < 2) return null;
  const cue = mentionOf(name);
  const inLowerCase = () => likely.reduce((sum, thread) => sum + textOf(thread).split(` ${stem} `).length - 1, 0);
  if (/^[A-Z](?:[a-z]+|[A-Z]+)$/.test(name) && inLowerCase() > capitalized) return null;
  return { name, cue, threads: likely.filter((thread) => cue.test(textOf(thread))) };
}

/** "Opus" gives way to "Opus 4.5" when most who write one write the other, and otherwise stands for both. */
function isCovered(theme: Theme, others: Theme[]): boolean {
  const holds = (longer: Theme, shorter: Theme) =>
    longer.name.length > shorter.name.length && shorter.cue.test(longer.name);
  return others.some((other) => {
    if (holds(other, theme)) return other.threads.length * 2 > theme.threads.length;
    return holds(theme, other) && theme.threads.length * 2 <= other.threads.length;
  });
}

/** The things besides the subject that two or more threads name, the most named first. */
export const namesIn = memoized(({ threads, report }: Evidence): Theme[] => {
  const subject = new Set(tokenize(report.topic));
  const inSentenceCase = threads.map((thread) => thread.lead.title).filter((title) => / [a-z]{5}/.test(title));
  const found =
    [...threads.flatMap(voicesOf).map((voice) => voice.text), ...inSentenceCase].join('\n').match(NAME) ?? [];
  const spellings = ranked(
    [...groupBy(found, (name) => name.toLowerCase().replace(/[ -]/g, '')).values()],
    (group) => group.length,
  );
  const names = spellings
    .slice(0, MOST_CHECKED * 2)
    .filter(([name = '']) => isName(name, subject))
    .slice(0, MOST_CHECKED)
    .flatMap((group) => themeOf(group[0] ?? '', group.length, threads) ?? [])
    .filter((theme) => theme.threads.length >= 2);
  return ranked(
    names.filter((theme) => !isCovered(theme, names)),
    (theme) => theme.threads.length,
  );
});
