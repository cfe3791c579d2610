import type { Item } from '../domain/item.ts';
import type { Targets } from '../domain/targets.ts';
import type { RankingContext } from './context.ts';
import { largest } from './lists.ts';
import { type Match, matchWords } from './text/match.ts';
import { readTopic, type Topic } from './text/topic.ts';
import { withoutUrls } from './text/urls.ts';
import { readWords, type Word } from './text/words.ts';

type Readable = Pick<Item, 'title' | 'body' | 'author' | 'container' | 'source' | 'metadata'>;

/** How a post bears on the topic. */
export interface Bearing {
  /** From 0 to 1. */
  match: number;
  where: 'title' | 'text' | 'community' | 'author' | 'part' | 'nowhere';
  /** It names the topic, or the topic's own account wrote it. */
  isNamed: boolean;
  /** It names the topic or matches what a subquery searched for. */
  isOnTopic: boolean;
}

const VERSUS = /\s(?:vs\.?|versus)\s/i;
const CREDIT = { author: 0.8, community: 0.7, text: 0.45, perRepeat: 0.1, subquery: 0.8 };
const MAX_REPEATS = 3;

function isByEntity({ source, author, container, metadata }: Readable, targets: Targets): boolean {
  const accounts: Record<string, (string | undefined)[] | undefined> = {
    x: [targets.x_handle],
    github: [targets.github_user],
    tiktok: targets.tiktok_creators,
    instagram: targets.ig_creators,
  };
  const has = (names: (string | undefined)[] | undefined, name: string | null) =>
    name !== null &&
    Array.isArray(names) &&
    names.some((own) => own?.toLowerCase() === name.replace(/^@/, '').toLowerCase());
  return (
    Boolean(metadata.by_entity) ||
    has(accounts[source], author) ||
    (source === 'github' && has(targets.github_repos, container))
  );
}

/** A head-to-head post is as good as the second best of its entities' matches. */
function matcherFor(topic: string, isComparison: boolean): (words: Word[]) => Match {
  const sides = isComparison ? topic.split(VERSUS) : [];
  if (sides.length < 2) {
    const whole = readTopic(topic);
    return (words) => matchWords(whole, words);
  }
  const entities = sides.map((side) => readTopic(side.replace(/\sfor\s.*/i, '')));
  return (words) => {
    const matches = entities.map((entity) => matchWords(entity, words));
    return matches.sort((a, b) => Number(b.isMatch) - Number(a.isMatch) || b.score - a.score)[1] as Match;
  };
}

const pathOf = (link = ''): string => link.replace(/^https?:\/\/[^/]*|[?#].*/g, '');

/** `ClaudeCode` and `claude-code` both read as a name. */
const communityWords = (container: string | null): Word[] =>
  readWords((container ?? '').replace(/(?<=\p{Ll})(?=\p{Lu})/gu, ' ').toUpperCase());

const isDescription = ({ keywords }: Topic): boolean => keywords.filter((keyword) => keyword.weight >= 1).length > 2;

/** `queries` are what the subqueries searched for, which may not name the topic at all. */
export function bearingReader(context: RankingContext, queries: readonly string[] = []): (post: Readable) => Bearing {
  const isComparison = context.intent === 'comparison';
  const isHeadToHead = isComparison && VERSUS.test(context.topic);
  const matchTopic = matcherFor(context.topic, isComparison);
  const describes = !isHeadToHead && isDescription(readTopic(context.topic));
  const searched = isHeadToHead
    ? []
    : queries.filter((query) => query !== context.topic).map((query) => matcherFor(query, false));

  return (post) => {
    const title = readWords(withoutUrls(post.title));
    const heading = [...title, ...readWords(pathOf(post.metadata.link))];
    const inTitle = matchTopic(heading);
    if (inTitle.isMatch && inTitle.score > CREDIT.author)
      return { match: inTitle.score, where: 'title', isNamed: true, isOnTopic: true };

    const outcomes = post.metadata.odds?.map((odds) => `${odds.question} ${odds.outcome}`) ?? [];
    const whole = [...heading, ...readWords(withoutUrls([post.body, ...outcomes].join('\n')))];
    const inText = matchTopic(whole);
    const inCommunity = matchTopic([...communityWords(post.container), ...title]);
    const textCredit = CREDIT.text + CREDIT.perRepeat * Math.min(MAX_REPEATS, inText.mentions - 1);
    const places: [Bearing['where'], boolean, number][] = [
      ['title', inTitle.isMatch, inTitle.score],
      ['author', !isHeadToHead && isByEntity(post, context.targets), CREDIT.author],
      ['community', inCommunity.isMatch, CREDIT.community * inCommunity.score],
      ['text', inText.isMatch, textCredit * inText.score],
    ];
    const [best] = places.filter(([, holds]) => holds).sort((a, b) => b[2] - a[2]);
    if (best) return { match: Math.max(best[2], inTitle.score), where: best[0], isNamed: true, isOnTopic: true };

    const asked = searched.map((matchQuery) => matchQuery(whole)).filter((match) => match.isMatch);
    return {
      match: Math.max(inTitle.score, CREDIT.text * largest([inText, ...asked].map((match) => match.score))),
      where: inText.touches ? 'part' : 'nowhere',
      isNamed: describes && inText.touches,
      isOnTopic: asked.length > 0,
    };
  };
}
