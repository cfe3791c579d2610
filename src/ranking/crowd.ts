import type { Item } from '../domain/item.ts';
import { DAY_MS } from '../domain/window.ts';
import { largest, sum } from './lists.ts';
import { termsOf } from './text/tokens.ts';
import { cosine, termWeightsOf, type Vector, vectorsOf } from './vectors.ts';

/** What the best of the other posts say of one post, each from 0 to 1. */
export interface CrowdView {
  /** They use its words, the topic's own apart. */
  echo: number;
  /** They were written at about the same time. */
  burst: number;
}

export const CROWD = { size: 30, burstDays: 1 };

const scaled = (values: number[]): number[] => {
  const most = largest(values) || 1;
  return values.map((value) => value / most);
};

/** `promise` says how good each item looks by itself. Linear in the number of items. */
export function crowdViews(items: readonly Item[], promise: readonly number[], topic: string): CrowdView[] {
  const topicTerms = new Set(termsOf(topic));
  const vectors = vectorsOf(items.map(termWeightsOf), (term, rarity) => (topicTerms.has(term) ? 0 : rarity));
  const posts = items.map((item, index) => ({
    vector: vectors[index] as Vector,
    timeMs: Date.parse(item.published_at ?? ''),
    promise: promise[index] ?? 0,
  }));
  const best = posts.toSorted((a, b) => b.promise - a.promise).slice(0, CROWD.size);
  const agreement = (likeness: (a: (typeof posts)[number], b: (typeof posts)[number]) => number) =>
    scaled(posts.map((post) => sum(best.map((other) => (other === post ? 0 : other.promise * likeness(post, other))))));
  const echoes = agreement((a, b) => Math.sqrt(cosine(a.vector, b.vector)));
  const bursts = agreement((a, b) => Math.exp(-Math.abs(a.timeMs - b.timeMs) / (CROWD.burstDays * DAY_MS)) || 0);
  return posts.map((_, index) => ({ echo: echoes[index] ?? 0, burst: bursts[index] ?? 0 }));
}
