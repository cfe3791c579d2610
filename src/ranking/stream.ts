import type { Dropped, Item, Post } from '../domain/item.ts';
import type { Subquery } from '../domain/plan.ts';
import { onTopicOnly } from './admission.ts';
import { capAuthors } from './authors.ts';
import type { RankingContext } from './context.ts';
import { withExtras } from './extras.ts';
import { dateInWindow, nothingDropped, toItem } from './normalize.ts';
import { rankCopies, type Sighted } from './relevance.ts';
import { reciprocalRank } from './scores.ts';
import { snippetOf } from './snippets.ts';
import { bearingReader } from './subject.ts';
import { readTopic, type Topic } from './text/topic.ts';
import { canonicalUrl } from './text/urls.ts';

/**
 * Stages 3 and 4 for what one source gave. The best `keep` distinct posts come first, and then up to
 * as many copies of them, whose counts would otherwise be lost.
 */
export function prepareStream(
  posts: Post[],
  subquery: Subquery,
  keep: number,
  context: RankingContext,
  admit: (sighted: Sighted[], topic: Topic) => Sighted[] = onTopicOnly,
): { items: Item[]; dropped: Dropped } {
  const dropped = nothingDropped();
  const topic = readTopic(context.topic);
  const bearingOf = bearingReader(context, [subquery.search_query]);
  const sightings = new Map<string, Sighted>();
  for (const [index, post] of posts.entries()) {
    const address = canonicalUrl(post.url);
    if (sightings.has(address)) continue;
    const date = dateInWindow(post, context.window, context.now);
    if (typeof date === 'string') {
      dropped[date] += 1;
      continue;
    }
    const item = toItem(post, date, index + 1, topic);
    const bearing = bearingOf(item);
    const fusion = reciprocalRank(item.metadata.native_rank ?? 1) / reciprocalRank(1);
    sightings.set(address, { item, bearing, fusion });
  }

  const admitted = admit([...sightings.values()], topic);
  dropped.off_topic = sightings.size - admitted.length;
  const groups = rankCopies(admitted, context);
  const best = capAuthors(groups, ([first]) => first.item).slice(0, keep);
  const kept = [...best.map(([first]) => first), ...best.flatMap(([, ...copies]) => copies).slice(0, keep)];
  const query = readTopic(`${context.topic} ${subquery.ranking_query}`);
  const items = kept.map(({ item }) =>
    withExtras({ ...item, snippet: snippetOf(item.body, query) }, {}, '', context.window),
  );
  return { items, dropped };
}
