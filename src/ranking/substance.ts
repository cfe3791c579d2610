import type { Item } from '../domain/item.ts';
import { tokenize } from './text/tokens.ts';

const REPOST_OR_REPLY = /^(?:rt\b|@\w)/i;
const PERSONAL = new Set(['i', 'im', 'me', 'my', 'lol', 'lmao', 'haha', 'omg', 'u', 'ur']);

/** From 0 to 1: whether a post brings something of its own, or is a repost, a reply or chatter. */
export function substanceOf(item: Item): number {
  if (REPOST_OR_REPLY.test(item.title)) return 0;
  const hasMore =
    item.metadata.link !== undefined || /https?:\/\//.test(item.title) || item.body.length > item.title.length + 100;
  const isChatter = tokenize(item.title).some((token) => PERSONAL.has(token));
  return 0.3 + 0.45 * Number(hasMore) + 0.25 * Number(!isChatter);
}
