import type { Item } from '../domain/item.ts';
import { DAY_MS } from '../domain/window.ts';
import { largest, sum } from './lists.ts';
import { termsOf } from './text/tokens.ts';
import { cosine, termWeightsOf, type Vector, vectorsOf } from './vectors.ts';

export interface Voice {
  item: Item;
  /** How good it looks by itself, from 0 to 1. */
  promise: number;
  /** Copies share one, and count as one voice. */
  group: number;
}

/** What the best of the other posts say of one post, each from 0 to 1. */
export interface CrowdView {
  /** They use its words, the topic's own apart. */
  echo: number;
  /** They were written at about the same time. */
  burst: number;
}

export const CROWD = { size: 30, sharpness: 4, burstDays: 1 };

/** Linear in the number of posts. */
export function crowdViews(voices: readonly Voice[], topic: string): CrowdView[] {
  const topicTerms = new Set(termsOf(topic));
  const terms = voices.map(({ item }) => termWeightsOf(item));
  const vectors = vectorsOf(terms, (term, rarity) => (topicTerms.has(term) ? 0 : rarity));
  const posts = voices.map(({ item, promise, group }, index) => ({
    group,
    vector: vectors[index] as Vector,
    timeMs: Date.parse(item.published_at ?? ''),
    say: promise ** CROWD.sharpness,
  }));
  type Post = (typeof posts)[number];
  const bestOfGroups = new Map(posts.toSorted((a, b) => a.say - b.say).map((post) => [post.group, post]));
  const crowd = [...bestOfGroups.values()].sort((a, b) => b.say - a.say).slice(0, CROWD.size);

  function agreement(likeness: (a: Post, b: Post) => number): number[] {
    const totals = posts.map((post) =>
      sum(crowd.map((other) => (other.group === post.group ? 0 : other.say * likeness(post, other)))),
    );
    const most = largest(totals) || 1;
    return totals.map((total) => total / most);
  }
  // The root favours a little in common with many over much in common with one.
  const echoes = agreement((a, b) => Math.sqrt(cosine(a.vector, b.vector)));
  const bursts = agreement((a, b) => Math.exp(-Math.abs(a.timeMs - b.timeMs) / (CROWD.burstDays * DAY_MS)) || 0);
  return posts.map((_, index) => ({ echo: echoes[index] ?? 0, burst: bursts[index] ?? 0 }));
}
