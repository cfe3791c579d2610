import type { Post } from '../domain/item.ts';
import { isStopWord } from '../ranking/text/tokens.ts';
import { knownPhrasesIn } from './communities.ts';
import { makerSites } from './makers.ts';
import { coreSubject } from './queries.ts';
import { subjectOf } from './subject.ts';
import { ASPECTS, BROAD_WORDS, CONNECTORS, FILLER, LEADING_MODIFIERS, TRAILING_MODIFIERS } from './vocabulary.ts';
import { hasCapital, keyOf, phrasesIn, squash, textOf, type Word, wordsOf } from './words.ts';

export function rivalSearches(topic: string): string[] {
  const subject = coreSubject(topic);
  return [`${subject} vs`, `${subject} alternative`, `${subject} switched`];
}

const TEXT_CHARACTERS = 4000;
const NAME_WORDS = 3;

/** What stands between the topic, `@`, and a rival on one side of it, with how surely it marks a rival. */
const SIGNS: { pattern: RegExp; votes: number }[] = [
  { pattern: /@ (?:\S+ )?(?:vs|versus) (?<after>.+)/, votes: 2 },
  { pattern: /(?<before>.+) (?:vs|versus) @/, votes: 2 },
  { pattern: /@ (?:\S+ ){0,3}?vs (?:\S+ ){1,3}?vs (?<after>.+)/, votes: 2 },
  { pattern: /\b(?:switch|mov|migrat)\w* (?:over |away )?from @ to (?<after>.+)/, votes: 2 },
  { pattern: /\b(?:switch|mov|migrat)\w* (?:over |away )?from (?<after>.+ to @)/, votes: 2 },
  { pattern: /\b(?:switch|mov|migrat)\w* (?:over )?to (?:(?<after>.+ from @))/, votes: 2 },
  { pattern: /\b(?:switch|mov|migrat)\w* (?:over )?to @ from (?<after>.+)/, votes: 2 },
  { pattern: /(?<before>.+?) (?:is |as )?(?:an?|the) (?:\S+ ){0,3}(?:alternative to @|@ alternative)/, votes: 1 },
  {
    pattern: /(?:alternatives to @|@ alternatives|@ competitors) (?:are |include |like |such as )?(?<after>.+)/,
    votes: 1,
  },
  { pattern: /@ (?:or|compared to|instead of|(?:is )?(?:better|worse) than) (?<after>.+)/, votes: 1 },
  { pattern: /(?<before>.+?) (?:or|compared to|instead of|(?:is )?(?:better|worse) than) @/, votes: 1 },
];
const REACH = 9;
const NOT_NAMES = [CONNECTORS, FILLER, ASPECTS, BROAD_WORDS, LEADING_MODIFIERS, TRAILING_MODIFIERS];

const couldBeName = (word: Word): boolean =>
  hasCapital(word) && !isStopWord(word.key) && !NOT_NAMES.some((list) => list.has(word.key));

/** The name at one end of the words: a known one, else a run of capitalised words. */
function nameAt(words: Word[], end: 'start' | 'end'): Word[] {
  const inward = end === 'start' ? words : words.toReversed();
  const edge = inward.find((word) => !/^v?\d/.test(word.key));
  const known = knownPhrasesIn(words).find((phrase) => edge && phrase.words.includes(edge));
  if (known) return known.isName ? known.words : [];
  const length = inward.findIndex((word) => !couldBeName(word));
  const run = inward.slice(0, length < 0 ? undefined : length);
  return run.length > NAME_WORDS ? [] : words.filter((word) => run.includes(word));
}

/** The names that one clause sets against the topic. */
function namesAgainst(clause: Word[], topicKey: string): { name: Word[]; votes: number }[] {
  return phrasesIn(clause, new Set([topicKey])).flatMap((mention) => {
    const start = clause.indexOf(mention[0] as Word);
    const end = start + mention.length;
    const near = [
      ...clause.slice(Math.max(0, start - REACH), start),
      { text: '@', key: '@' },
      ...clause.slice(end, end + REACH),
    ];
    return SIGNS.flatMap(({ pattern, votes }) => {
      const found = pattern.exec(keyOf(near));
      const { before, after } = found?.groups ?? {};
      if (before) return [{ name: nameAt(near.slice(0, before.split(' ').length), 'end'), votes }];
      if (!found || !after) return [];
      const skipped =
        keyOf(near)
          .slice(0, found.index + found[0].length - after.length)
          .split(' ').length - 1;
      return [{ name: nameAt(near.slice(skipped), 'start'), votes }];
    });
  });
}

interface Rival {
  name: Word[];
  votes: number;
  posts: number;
}

/** Up to `count` things that the posts compare the topic with, most compared first. Doubtful ones are left out. */
export function findRivals(topic: string, posts: Post[], count: number): string[] {
  const { core } = subjectOf(topic);
  const rivals = new Map<string, Rival>();
  for (const post of new Map(posts.map((one) => [one.url, one])).values()) {
    const clauses = `${post.title}\n${post.body.slice(0, TEXT_CHARACTERS)}`.split(/\n|(?<!\bvs)[.!?](?:\s|$)/i);
    const named = clauses.flatMap((clause) => namesAgainst(wordsOf(clause), keyOf(core)));
    const surest = new Map(named.sort((a, b) => a.votes - b.votes).map((one) => [squash(keyOf(one.name)), one]));
    surest.delete('');
    for (const [key, { name, votes }] of surest) {
      const seen = rivals.get(key) ?? { name, votes: 0, posts: 0 };
      rivals.set(key, {
        name: seen.name.some(hasCapital) ? seen.name : name,
        votes: seen.votes + votes,
        posts: seen.posts + 1,
      });
    }
  }

  const field = knownPhrasesIn(core)[0]?.category;
  const inField = ({ name }: Rival): boolean => field !== undefined && knownPhrasesIn(name)[0]?.category === field;
  const strength = (rival: Rival): number => rival.votes * (inField(rival) ? 2 : 1);
  const chosen: Word[][] = [];
  for (const rival of [...rivals.values()].sort((a, b) => strength(b) - strength(a))) {
    const credible = strength(rival) >= 3 || (inField(rival) && rival.posts > 0);
    if (credible && ![core, ...chosen].some((other) => areKin(other, rival.name))) chosen.push(rival.name);
  }
  return chosen.slice(0, count).map(textOf);
}

/** One holds the other's name, or one maker has both: `Claude` is no rival of `Claude Code`. */
function areKin(a: Word[], b: Word[]): boolean {
  const holds = (whole: Word[], part: Word[]): boolean => phrasesIn(whole, new Set([keyOf(part)])).length > 0;
  const [site] = makerSites(textOf(a));
  return holds(a, b) || holds(b, a) || (site !== undefined && makerSites(textOf(b)).includes(site));
}
