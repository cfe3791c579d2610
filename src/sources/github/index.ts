import type { Source } from '../source.ts';
import { directRoute } from './direct.ts';
import { LABEL } from './records.ts';
import { githubSurfRoute } from './surf.ts';

export const github: Source = {
  name: 'github',
  label: LABEL,
  aliases: ['gh'],
  quality: 0.6,
  counters: { reactions: 0.45, comments: 0.35, stars: 0.2 },
  // GitHub allows ten searches a minute without a token, and a comparison runs four children at once.
  maxSearches: 1,
  ownPostsOf: ['github_user', 'github_repos'],
  routes: [directRoute, githubSurfRoute],
};
