import { github } from './github/index.ts';
import { hackernews } from './hackernews.ts';
import { polymarket } from './polymarket/index.ts';
import { reddit } from './reddit/index.ts';
import type { Source } from './source.ts';

export const SOURCES: readonly Source[] = [reddit, hackernews, github, polymarket];
