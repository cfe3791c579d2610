const source = (name, label, aliases, counters) => ({ name, label, aliases, counters, quality: 0.6, routes: [] });

export const CATALOG = [
  source('reddit', 'Reddit', [], { score: 0.5, num_comments: 0.35, upvote_ratio: 0.05, top_comment: 0.1 }),
  source('hackernews', 'Hacker News', ['hn'], { points: 0.55, comments: 0.45 }),
  source('x', 'X', ['twitter'], { likes: 0.55, reposts: 0.25, replies: 0.15, quotes: 0.05 }),
  source('youtube', 'YouTube', [], { views: 0.45, likes: 0.32, comments: 0.13 }),
  source('github', 'GitHub', [], { reactions: 0.45, comments: 0.35, stars: 0.2 }),
  source('polymarket', 'Polymarket', [], { volume: 0.6, liquidity: 0.4 }),
  source('web', 'Web', ['grounding'], {}),
];
