import { intentOf } from '../../src/planning/intent.ts';
import { styleFor } from '../../src/planning/style.ts';

test.each([
  ['Will the Fed cut rates', 'prediction', 'story'],
  ['who will win the World Cup', 'prediction', 'story'],
  ['recession odds', 'prediction', 'story'],
  ['best noise cancelling headphones', 'product', 'recommendations'],
  ['what are the best budget monitors', 'product', 'recommendations'],
  ['alternatives to Notion', 'product', 'recommendations'],
  ['Pixel 10 review', 'product', 'story'],
  ['OpenAI today', 'breaking_news', 'story'],
  ['best AI releases this week', 'breaking_news', 'story'],
  ["what's new in Python 3.14", 'breaking_news', 'story'],
  ['Cloudflare outage', 'breaking_news', 'story'],
  ['how to deploy Next.js', 'how_to', 'story'],
  ['CI/CD best practices', 'how_to', 'story'],
  ['best way to learn spanish', 'how_to', 'story'],
  ['is Cursor worth it', 'opinion', 'opinions'],
  ['what do people think of Tailwind', 'opinion', 'opinions'],
  ['vibe coding discourse', 'opinion', 'discourse'],
  ['what is MCP', 'factual', 'quick'],
  ['Bun vs Deno', 'comparison', 'story'],
])('%j is %s, written as %s', (topic, intent, style) => {
  expect([intentOf(topic), styleFor(intentOf(topic), topic)]).toEqual([intent, style]);
});

test.each([
  ...['claude code', 'Will Smith', 'Best Buy', 'Hacker News', 'AI code review bottleneck', 'VS Code extensions'],
  ...['prediction markets', 'recommendation systems', 'what are people saying about Zig', '大模型评测'],
])('%j is a plain concept', (topic) => expect(intentOf(topic)).toBe('concept'));
