import type { FreshnessMode, Intent } from '../domain/plan.ts';
import type { Catalog } from '../domain/source-info.ts';
import type { Targets } from '../domain/targets.ts';
import type { Window } from '../domain/window.ts';

/** What can be switched off, one at a time, to measure what it adds. */
export type Signal = 'match' | 'echo' | 'burst' | 'substance' | 'fusion' | 'freshness' | 'rarity' | 'time';

export interface RankingContext {
  topic: string;
  window: Window;
  /** Epoch milliseconds. */
  now: number;
  catalog: Catalog;
  intent: Intent;
  freshness: FreshnessMode;
  targets: Targets;
  /** Set only by the evaluation. */
  without?: Signal;
}
