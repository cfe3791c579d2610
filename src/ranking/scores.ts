import type { Item } from '../domain/item.ts';
import type { FreshnessMode } from '../domain/plan.ts';
import { boundsOf } from '../domain/window.ts';
import type { RankingContext, Signal } from './context.ts';
import { type CrowdView, crowdViews } from './crowd.ts';
import { engagementOf, qualityOf, standInForUnknown } from './engagement.ts';
import { compareText } from './lists.ts';
import type { Bearing } from './subject.ts';
import { substanceOf } from './substance.ts';

/** An item with what is known of it before it is compared with others. Numbers run from 0 to 1. */
export interface Sighted {
  item: Item;
  bearing: Bearing;
  fusion: number;
}

export interface Scored extends Sighted, CrowdView {
  substance: number;
  relevance: number;
  score: number;
}

/** Each from 0 to 1. */
export interface ScoreParts {
  relevance: number;
  fusion: number;
  freshness: number;
  quality: number;
  engagement: number;
  isNamed: boolean;
}

export const RELEVANCE = { match: 0.5, substance: 0.2, echo: 0.2, burst: 0.1 };
export const MERIT = { relevance: 0.8, fusion: 0.15, quality: 0.05 };
export const FRESHNESS: Record<FreshnessMode, number> = {
  strict_recent: 0.15,
  balanced_recent: 0.04,
  evergreen_ok: 0.01,
};
/** The share of its merit that a post keeps when nobody reacted to it. */
const UNNOTICED_SHARE = 0.4;
const UNNAMED_CAP = 0.3;
const FUSION_OFFSET = 60;

export const reciprocalRank = (rank: number): number => 1 / (FUSION_OFFSET + rank);

export const capUnnamed = (score: number, isNamed: boolean): number => (isNamed ? score : Math.min(score, UNNAMED_CAP));

const unless = (signal: Signal, value: number, context: RankingContext): number =>
  context.without === signal ? 0 : value;

/** 1 at the window's end and 0 at its start, so that a run about the past ranks as it would have then. */
export function freshnessOf(item: Item, context: RankingContext): number {
  if (item.published_at === null) return 0;
  const { startMs, endMs } = boundsOf(context.window);
  return Math.min(1, Math.max(0, (Date.parse(item.published_at) - startMs) / (endMs - startMs)));
}

/** Engagement multiplies merit instead of adding to it, so that votes cannot carry a post that is beside the point. */
export const noticed = (merit: number, engagement: number): number =>
  merit * (UNNOTICED_SHARE + (1 - UNNOTICED_SHARE) * engagement);

export function finalScore(parts: ScoreParts, context: RankingContext): number {
  const freshShare = FRESHNESS[context.freshness];
  const timeless =
    MERIT.relevance * capUnnamed(parts.relevance, parts.isNamed) +
    MERIT.fusion * unless('fusion', parts.fusion, context) +
    MERIT.quality * parts.quality;
  const merit = (1 - freshShare) * timeless + freshShare * unless('freshness', parts.freshness, context);
  return capUnnamed(noticed(merit, parts.engagement), parts.isNamed);
}

/** Best first, with background last. */
export function scoreItems(sighted: readonly Sighted[], context: RankingContext): Scored[] {
  const items = sighted.map(({ item }) => item);
  const substances = items.map((item) => unless('substance', substanceOf(item), context));
  const alone = sighted.map(
    ({ bearing }, index) =>
      RELEVANCE.match * unless('match', bearing.match, context) + RELEVANCE.substance * (substances[index] ?? 0),
  );
  const promise = sighted.map(
    ({ fusion }, index) => (alone[index] ?? 0) + MERIT.fusion * unless('fusion', fusion, context),
  );
  const views = crowdViews(items, promise, context.topic);
  const engagements = items.map((item) => engagementOf([item], context.catalog));
  const unknown = standInForUnknown(engagements);

  const scored = sighted.map((entry, index): Scored => {
    const { item, bearing, fusion } = entry;
    const view = views[index] as CrowdView;
    const relevance =
      (alone[index] ?? 0) +
      RELEVANCE.echo * unless('echo', view.echo, context) +
      RELEVANCE.burst * unless('burst', view.burst, context);
    const parts = {
      relevance,
      fusion,
      freshness: freshnessOf(item, context),
      quality: qualityOf(item.source, context.catalog),
      engagement: engagements[index] ?? unknown,
      isNamed: bearing.isNamed,
    };
    return { ...entry, ...view, substance: substances[index] ?? 0, relevance, score: finalScore(parts, context) };
  });
  return scored.sort(
    (a, b) => backgroundLast(a.item, b.item) || b.score - a.score || compareText(a.item.item_id, b.item.item_id),
  );
}

export const backgroundLast = (a: Pick<Item, 'metadata'>, b: Pick<Item, 'metadata'>): number =>
  Number(a.metadata.background ?? false) - Number(b.metadata.background ?? false);
