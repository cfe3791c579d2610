import type { Item } from '../domain/item.ts';
import { DAY_MS } from '../domain/window.ts';
import { largest } from './lists.ts';

import { cosinesWith, type Vector, vectorsOf } from './vectors.ts';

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

/** `sharpness` is the power of its promise that gives a post its say, so that the best speak loudest. */
const CROWD = { size: 30, sharpness: 4, burstDays: 1 };

/** Views are scaled to the strongest, but a chance word in common is not blown up into full agreement. */
const FAINTEST = 0.15;

/** Linear in the number of posts. */
export function crowdViews(voices: readonly Voice[], topic: string): CrowdView[] {
  const vectors = vectorsOf(
    voices.map(({ item }) => item),
    topic,
    { rarity: 1, damping: 0 },
  );
  const posts = voices.map(({ item, promise, group }, index) => ({
    group,
    vector: vectors[index] as Vector,
    timeMs: Date.parse(item.published_at ?? ''),
    say: promise ** CROWD.sharpness,
  }));
  const bestOfGroups = new Map(posts.toSorted((a, b) => a.say - b.say).map((post) => [post.group, post]));
  const crowd = [...bestOfGroups.values()].sort((a, b) => b.say - a.say).slice(0, CROWD.size);
  const cosinesOf = cosinesWith(crowd.map(({ vector }) => vector));

  const views = posts.map((post) => {
    const cosines = cosinesOf(post.vector);
    const view = { echo: 0, burst: 0, say: 0 };
    for (const [index, { group, say, timeMs }] of crowd.entries()) {
      if (group === post.group) continue;
      view.say += say;
      // The root favours a little in common with many over much in common with one.
      view.echo += say * Math.sqrt(cosines[index] ?? 0);
      view.burst += say * (Math.exp(-Math.abs(timeMs - post.timeMs) / (CROWD.burstDays * DAY_MS)) || 0);
    }
    return { echo: view.echo / (view.say || 1), burst: view.burst / (view.say || 1) };
  });
  const most = {
    echo: Math.max(FAINTEST, largest(views.map(({ echo }) => echo))),
    burst: Math.max(FAINTEST, largest(views.map(({ burst }) => burst))),
  };
  return views.map(({ echo, burst }) => ({ echo: echo / most.echo, burst: burst / most.burst }));
}
