import type { Item } from '../domain/item.ts';
import { DAY_MS } from '../domain/window.ts';
import { averageLink } from './average-link.ts';
import type { RankingContext } from './context.ts';
import { termsOf } from './text/tokens.ts';
import { cosine, termWeightsOf, type Vector, vectorsOf } from './vectors.ts';

export const STORY = { threshold: 0.2, days: 2, floor: 0.5, topic: 0.3, power: 1 };

const kindOf = ({ metadata }: Item): string => (metadata.odds ? 'market' : metadata.background ? 'background' : 'post');

/** The items' indexes, grouped by story. */
export function groupStories(items: readonly Item[], context: RankingContext): number[][] {
  const topicTerms = new Set(termsOf(context.topic));
  const vectors = vectorsOf(
    items.map(termWeightsOf),
    (term, rarity) =>
      (topicTerms.has(term) ? STORY.topic : 1) * (context.without === 'rarity' ? 1 : rarity ** STORY.power),
  );
  const posts = items.map((item, index) => ({
    vector: vectors[index] as Vector,
    kind: kindOf(item),
    timeMs: Date.parse(item.published_at ?? ''),
  }));
  const likeness = new Float64Array(posts.length ** 2);
  posts.forEach((a, row) => {
    posts.slice(0, row).forEach((b, column) => {
      const days = context.without === 'time' ? 0 : Math.abs(a.timeMs - b.timeMs) / DAY_MS || 0;
      const nearness = STORY.floor + (1 - STORY.floor) * Math.exp(-days / STORY.days);
      const value = a.kind === b.kind ? cosine(a.vector, b.vector) * nearness : Number.NEGATIVE_INFINITY;
      likeness[row * posts.length + column] = value;
      likeness[column * posts.length + row] = value;
    });
  });
  return averageLink(likeness, posts.length, STORY.threshold);
}
