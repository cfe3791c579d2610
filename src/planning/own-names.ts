import { knownPhrasesIn } from './communities.ts';
import { namesIn } from './names.ts';
import { subjectOf } from './subject.ts';
import { BROAD_WORDS, listOf } from './vocabulary.ts';
import { keyOf, squash, textOf } from './words.ts';

/** The squashed spellings that an account or community about the topic could have: the whole, then its main name. */
export function ownNames(topic: string): string[] {
  const { core } = subjectOf(topic);
  const [name = []] = namesIn(core);
  const unversioned = name.slice(
    0,
    Math.max(
      0,
      name.findIndex((word) => /^\d/.test(word.key)),
    ) || undefined,
  );
  return [...new Set([core, unversioned].map((words) => squash(textOf(words))))].filter(Boolean);
}

/** What gets added to a name that was taken. Any other ending makes another word: `golf` is not about `go`. */
const ENDINGS = new Set(listOf('s, ai, app, hq, dev, devs, lang, js, io, ide, official, users, game, team, labs, inc'));

export function isSpellingOf(candidate: string, name: string): boolean {
  const spelled = squash(candidate);
  return spelled === name || (name.length > 2 && spelled.startsWith(name) && ENDINGS.has(spelled.slice(name.length)));
}

/** A field such as `local llm` has no repository or account of its own, whoever took the name. */
export function isGeneralTopic(topic: string): boolean {
  const { core } = subjectOf(topic);
  const isField = knownPhrasesIn(core).some((phrase) => !phrase.isName && phrase.words.length === core.length);
  return isField || BROAD_WORDS.has(keyOf(core));
}

/** Whether `owner/name` is the named thing itself, and not a list, plugin or clone that mentions it. */
export function isRepositoryOf(fullName: string, names: string[]): boolean {
  const [owner = '', repository = ''] = fullName.split('/');
  const spellings = [repository, `${owner}${repository}`, repository.replace(/[.-]js$/i, '')].map(squash);
  return names.some((name) => spellings.includes(name));
}
