import type { Resolved } from '../domain/report.ts';
import type { Directory } from '../domain/targets.ts';
import { knownPhrasesIn } from './communities.ts';
import { namesIn } from './names.ts';
import { isGeneralTopic, isRepositoryOf, isSpellingOf, ownNames } from './own-names.ts';
import { subjectOf } from './subject.ts';
import { squash } from './words.ts';

const MOST_SUBREDDITS = 3;
/** Below these, a subreddit has no month of posts and a repository has only borrowed the name. */
const FEWEST_SUBSCRIBERS = 500;
const FEWEST_STARS = 100;

/** The prefixes to look up in the directory of subreddits. */
export function directoryNames(topic: string): string[] {
  const { core } = subjectOf(topic);
  // `htmx forms` gives no sign of a name, and its first word is a better guess than the general subreddits.
  const unmarked = core.length === 2 && namesIn(core).length === 0 && knownPhrasesIn(core).length === 0;
  const names = [...ownNames(topic), ...(unmarked ? [squash(core[0]?.text ?? '')] : [])];
  return names.filter((name) => /^[a-z\d]{2,21}$/.test(name));
}

function subredditsOf(topic: string, listed: NonNullable<Directory['subreddits']>): string[] {
  // The table knows where a namesake took the obvious name, as with `gemini` and `go`.
  const homes = knownPhrasesIn(subjectOf(topic).core).flatMap((phrase) => phrase.homes);
  const alive = listed
    .filter(({ subscribers }) => subscribers === null || subscribers >= FEWEST_SUBSCRIBERS)
    .sort((a, b) => (b.subscribers ?? 0) - (a.subscribers ?? 0) || a.name.length - b.name.length)
    .map(({ name }) => name);
  const found = directoryNames(topic).flatMap((name) => alive.filter((subreddit) => isSpellingOf(subreddit, name)));
  return [...new Set(homes.length > 0 ? homes : found)].slice(0, MOST_SUBREDDITS);
}

/** Picks from the directories' prefix and keyword matches those that are really the topic's. */
export function targetsFromDirectory(topic: string, directory: Directory): Resolved {
  const resolved: Resolved = {};
  const subreddits = subredditsOf(topic, directory.subreddits ?? []);
  if (subreddits.length > 0) resolved.subreddits = subreddits;

  const names = isGeneralTopic(topic) ? [] : ownNames(topic);
  // Of several repositories with one name, all but the most starred are namesakes.
  const [repository] = (directory.repositories ?? [])
    .filter(({ full_name }) => isRepositoryOf(full_name, names))
    .sort((a, b) => (b.stars ?? 0) - (a.stars ?? 0));
  if (repository?.stars && repository.stars >= FEWEST_STARS) {
    resolved.github_repos = [repository.full_name];
    resolved.github_stars = { [repository.full_name]: repository.stars };
  }
  return resolved;
}
