import { foldText, isStopWord, tokenize } from '../../ranking/text/tokens.ts';
import { groupBy, ranked } from '../collections.ts';
import type { Aspect, Theme } from './aspects.ts';
import type { Thread } from './evidence.ts';
import { textOf, voicesOf } from './passages.ts';

/** Capitalized, but not a thing that anyone picks or follows. */
const NOT_A_NAME = new Set(
  `ai llm llms api apis cli ui ux ide ides gpu gpus cpu cpus ram vram gb tb mb ssd pc os us usa uk eu ceo cto pr prs hn op tl dr tldr imo imho fyi
  ok faq url http https json html css pdf sdk saas mit readme edit update show ask tell pro max plus ultra mini air free new open source code app
  model models agent agents reddit github youtube twitter google internet english usd ml qa ci cd tui gui oss md id it tv diy
  january february march april may june july august september october november december jan feb mar apr jun jul aug sep oct nov dec
  monday tuesday wednesday thursday friday saturday sunday christmas american chinese`.split(/\s+/),
);
const WORD = String.raw`(?:\p{Lu}|[a-z]{1,2}\p{Lu})[\p{L}\p{N}+#]{0,30}(?:[.-][\p{L}\p{N}]{1,20}){0,4}`;
/** Mid-sentence only, where a capital means a name. */
const NAME = new RegExp(
  String.raw`(?<=[\p{Ll}\p{N},] )${WORD}(?: ${WORD}){0,2}(?: \d{1,2}(?:\.\d{1,2})?(?![\d,%a-zA-Z]| [a-z]+s\b))?`,
  'gu',
);
const MOST_CHECKED = 24;

/** Matches a name as whole words, in any letter case unless told otherwise. */
export function mentionOf(name: string, flags = 'i'): RegExp {
  const escaped = name.replace(/[.*+?^${}()|[\]\\]/g, '\\$&').replace(/[ -]/g, '[ -]?');
  return new RegExp(`(?<![A-Za-z0-9/.])${escaped}(?![A-Za-z0-9+#]|\\.\\d)`, flags);
}

function isName(name: string, subject: Set<string>): boolean {
  const words = tokenize(name);
  const isOwn = (word: string) => subject.has(word) || subject.has(word.replace(/s$/, ''));
  const tells = (word: string) => !NOT_A_NAME.has(word) && !isOwn(word) && !/^[\d.]+$/.test(word);
  return name.length > 2 && !words.some(isStopWord) && words.some(tells) && !/ I$|-[a-z]{4,}$/.test(name);
}

/** A word that people mostly write in lower case is a common noun that someone capitalized. */
function isMostlyCapitalized(name: string, prose: string): boolean {
  const spellings = prose.match(mentionOf(name, 'gi')) ?? [];
  return spellings.filter((spelling) => spelling !== spelling.toLowerCase()).length >= spellings.length * 0.6;
}

/** The things that posts name besides the subject, the most named first. A thread counts once. */
export function namesIn(threads: Thread[], subject: string): Theme[] {
  const subjectWords = new Set(tokenize(subject));
  const prose = threads
    .flatMap(voicesOf)
    .map((voice) => voice.text)
    .join('\n');
  const inSentenceCase = threads.map((thread) => thread.lead.title).filter((title) => / [a-z]{5}/.test(title));
  const found = [...[prose, ...inSentenceCase].join('\n').matchAll(NAME)].map(([name]) => name);
  const spellings = ranked([...groupBy(found, foldText).values()], (group) => group.length);
  const names = spellings
    .flatMap((group) => group.slice(0, 1))
    .filter((name) => isName(name, subjectWords))
    .slice(0, MOST_CHECKED)
    .filter((name) => isMostlyCapitalized(name, prose))
    .map((name): Aspect => ({ name, cue: mentionOf(name) }))
    .map((each) => ({ ...each, threads: threads.filter((thread) => each.cue.test(textOf(thread))) }));
  // "Opus" gives way to "Opus 4.5" when most who write one write the other, and otherwise stands for both.
  const isCovered = (theme: Theme) =>
    names.some((other) => {
      if (other === theme) return false;
      if (theme.cue.test(other.name)) return other.threads.length * 2 > theme.threads.length;
      return other.cue.test(theme.name) && theme.threads.length * 2 <= other.threads.length;
    });
  return ranked(
    names.filter((theme) => !isCovered(theme)),
    (theme) => theme.threads.length,
  );
}
