import type { Item } from '../domain/item.ts';
import { proseOf } from './text/prose.ts';
import { termsOf } from './text/tokens.ts';

/** Weights by term, scaled to length 1. */
export type Vector = ReadonlyMap<string, number>;

const OPENING_CHARS = 300;
const BODY_WEIGHT = 0.4;

/** The title and the opening of the body, which is where a post says what it is about. */
export function termWeightsOf(item: Item): Map<string, number> {
  const weights = new Map<string, number>();
  for (const term of termsOf(proseOf(item.body.slice(0, OPENING_CHARS)))) weights.set(term, BODY_WEIGHT);
  for (const term of termsOf(proseOf(`${item.title} ${item.metadata.link ?? ''}`))) weights.set(term, 1);
  return weights;
}

/** TF-IDF with rarity measured among these posts themselves, so that what they all share counts for little. */
export function vectorsOf(
  posts: readonly ReadonlyMap<string, number>[],
  weigh: (term: string, rarity: number) => number,
): Vector[] {
  const counts = new Map<string, number>();
  for (const post of posts) for (const term of post.keys()) counts.set(term, (counts.get(term) ?? 0) + 1);
  return posts.map((post) => {
    const vector = new Map<string, number>();
    let squares = 0;
    for (const [term, weight] of post) {
      const value = weight * weigh(term, Math.log(1 + posts.length / (counts.get(term) ?? 1)));
      if (value > 0) vector.set(term, value);
      squares += value * value;
    }
    for (const [term, value] of vector) vector.set(term, value / Math.sqrt(squares));
    return vector;
  });
}

export function cosine(a: Vector, b: Vector): number {
  let product = 0;
  for (const [term, value] of a) product += value * (b.get(term) ?? 0);
  return product;
}
