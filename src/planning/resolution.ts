import { LIMITS } from '../domain/limits.ts';
import { knownPhrasesIn } from './communities.ts';
import { intentOf } from './intent.ts';
import { namesIn } from './names.ts';
import { coreSubject } from './queries.ts';
import { subjectOf } from './subject.ts';

export { directoryNames, targetsFromDirectory } from './directory-targets.ts';
export { targetsFromPages } from './page-targets.ts';

export interface ResolutionSearch {
  label: string;
  text: string;
  /** Whether only pages from the window will do. */
  recent: boolean;
  domains?: string[];
}

export function resolutionSearches(topic: string): ResolutionSearch[] {
  const subject = coreSubject(topic);
  return [
    { label: 'subreddits', text: `${subject} subreddit`, recent: false, domains: ['reddit.com'] },
    { label: 'news', text: `${subject} news`, recent: true },
    { label: 'x-handle', text: `${subject} official X Twitter account`, recent: false },
    { label: 'github', text: `${subject} GitHub`, recent: false, domains: ['github.com'] },
  ];
}

/** Whether the topic is a named person, company or product, and not a theme that merely mentions one. */
export function namesAnEntity(topic: string): boolean {
  const { core } = subjectOf(topic);
  const named = namesIn(core).flat().length;
  // A lone capital at the start of a longer topic is only how a sentence begins.
  const sentenceCase = named === 1 && core.length > 1 && topic.startsWith(core[0]?.text ?? '');
  if (sentenceCase && !knownPhrasesIn(core).some((phrase) => phrase.isName)) return false;
  return named > 0 && named * 2 >= core.length;
}

/** Each subreddit costs a request, so neighbours only fill a list up to this length. */
const ENOUGH_SUBREDDITS = 5;
const GENERAL = ['technology', 'news', 'AskReddit'];
const GENERAL_FOR_PRODUCTS = ['BuyItForLife', 'gadgets', 'Frugal'];

const inTurns = (lists: string[][]): string[] =>
  Array.from({ length: ENOUGH_SUBREDDITS }, (_, turn) => lists.flatMap((list) => list[turn] ?? [])).flat();

const distinct = (names: string[]): string[] =>
  names.filter((name, index) => names.findIndex((other) => other.toLowerCase() === name.toLowerCase()) === index);

/** The found subreddits, then the topic's own from the category table, then its categories'. */
export function withNeighbours(topic: string, subreddits: string[]): string[] {
  const known = knownPhrasesIn(subjectOf(topic).core).sort((a, b) => Number(b.isName) - Number(a.isName));
  // Rivals are compared where their field meets, more than in any one's own subreddit.
  const meeting = intentOf(topic) === 'comparison' ? (known[0]?.neighbours.slice(0, 1) ?? []) : [];
  const own = distinct([...subreddits, ...meeting, ...inTurns(known.map((phrase) => phrase.homes))]);
  const all = distinct([...own, ...inTurns(known.map((phrase) => phrase.neighbours))]);
  if (all.length === 0) return [...(intentOf(topic) === 'product' ? GENERAL_FOR_PRODUCTS : GENERAL)];
  return all.slice(0, Math.min(LIMITS.subreddits, Math.max(own.length, ENOUGH_SUBREDDITS)));
}
