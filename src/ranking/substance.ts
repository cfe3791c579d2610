import type { Item } from '../domain/item.ts';
import { isStopWord, tokenize } from './text/tokens.ts';

export type Flaw = 'repost' | 'foreign';

const REPOST_OR_REPLY = /^(?:@\w|RT\b|rt\b)|\s(?:RT @|rt\s)/;
/** The commonest words of other languages in the Latin alphabet, less those that English has too. */
const FOREIGN_WORDS = new Set(
  `de la el en que los las del y por para con una le les des et du und der das ist di yang dan untuk dari het een op em
  da nao um se il`.split(/\s+/),
);
const LONGER_THAN_TITLE_CHARS = 100;

/** It points to a page, or has more to say than its title. */
export const hasMoreToRead = ({ title, body, metadata }: Item): boolean =>
  metadata.link !== undefined || /https?:\/\//.test(title) || body.length > title.length + LONGER_THAN_TITLE_CHARS;

function isForeign(text: string): boolean {
  const tokens = tokenize(text);
  return tokens.filter((token) => FOREIGN_WORDS.has(token)).length > tokens.filter(isStopWord).length;
}

/** A language is a flaw only when neither the topic nor most of the posts are in it. */
export function flawsOf(items: readonly Item[], topic: string): (Flaw | null)[] {
  const foreign = items.map((item) => isForeign(item.title));
  const isOdd = foreign.filter(Boolean).length < items.length / 2 && !isForeign(topic);
  return items.map((item, index) =>
    REPOST_OR_REPLY.test(item.title) ? 'repost' : isOdd && foreign[index] ? 'foreign' : null,
  );
}
