import type { Dropped, Post, Stream } from '../domain/item.ts';
import type { Subquery } from '../domain/plan.ts';
import type { RankingContext } from './context.ts';
import { groupBy } from './lists.ts';
import { nothingDropped } from './normalize.ts';
import { prepareStream } from './stream.ts';
import type { Bearing } from './subject.ts';

/** The caller chose these posts, so a part of the topic is enough to stay, though not to rank well. */
const mayBelong = (bearing: Bearing): boolean => bearing.isOnTopic || bearing.where === 'part';

/** A stream for each platform in a caller's file. */
export function streamsFromInput(
  posts: Post[],
  subquery: Subquery,
  keep: number,
  context: RankingContext,
): { streams: Stream[]; dropped: Dropped } {
  const dropped = nothingDropped();
  const streams = [...groupBy(posts, (post) => post.source)].map(([source, own]) => {
    const ranked = own.map((post, index) => ({ ...post, metadata: { ...post.metadata, native_rank: index + 1 } }));
    const stream = prepareStream(ranked, subquery, keep, context, mayBelong);
    for (const cause of Object.keys(dropped) as (keyof Dropped)[]) dropped[cause] += stream.dropped[cause];
    return { label: subquery.label, source, items: stream.items };
  });
  return { streams, dropped };
}
