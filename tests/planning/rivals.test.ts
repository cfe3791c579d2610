import { findRivals, rivalSearches } from '../../src/planning/rivals.ts';
import { post } from './fixtures.ts';

const rivalsIn = (topic, titles, count = 5) =>
  findRivals(
    topic,
    titles.map((title) => post(title)),
    count,
  );

test('the searches ask for comparisons of the subject', () => {
  expect(rivalSearches('is Widgetly worth it')).toEqual(['Widgetly vs', 'Widgetly alternative', 'Widgetly']);
});

test.each([
  'Widgetly vs Gizmo Pro',
  'Gizmo Pro vs. Widgetly for teams',
  'Widgetly 3 versus Gizmo Pro Which Is Better',
  'Widgetly vs something else vs Gizmo Pro',
  'I switched from Widgetly to Gizmo Pro last week',
  'Why we moved from Gizmo Pro to Widgetly',
  'Migrating to Gizmo Pro from Widgetly',
  'Switching to Widgetly from Gizmo Pro',
  'Gizmo Pro, an open source alternative to Widgetly',
  'Should I get Widgetly or Gizmo Pro?',
  'Is Gizmo Pro better than Widgetly?',
])('%j names a rival', (title) => {
  expect(rivalsIn('Widgetly', ['Gizmo Pro vs Widgetly, a year on', title])).toEqual(['Gizmo Pro']);
});

test('the most compared come first, up to the count', () => {
  const titles = ['Cursor vs Windsurf', 'Cursor vs codex', 'Codex vs Cursor', 'Cursor or Cline'];
  expect(rivalsIn('cursor', titles, 2)).toEqual(['Codex', 'Windsurf']);
});

test('an unknown name needs two posts, and a cross-post is one', () => {
  expect(rivalsIn('Widgetly', ['Widgetly vs Gizmo', 'Widgetly vs Gizmo'])).toEqual([]);
});

test('common words and what merely stands near are not rivals', () => {
  const titles = [
    'Widgetly vs the world',
    'Widgetly vs Everyone',
    'Widgetly vs AI',
    'Gizmo vs Doodad. Widgetly is next',
  ];
  expect(rivalsIn('Widgetly', [...titles, ...titles.map((title) => `Again: ${title}`)])).toEqual([]);
});

test("a maker's other products and the topic's own versions are not rivals", () => {
  const titles = ['Claude Code vs Claude', 'Opus vs Claude Code', 'Claude Code vs Cursor'];
  expect(rivalsIn('claude code', [...titles, ...titles.map((title) => `Again: ${title}`)])).toEqual(['Cursor']);
  expect(rivalsIn('qwen', ['Qwen vs Qwen3', "Qwen vs Gemma's latest", 'Qwen vs Gemma3'])).toEqual(['Gemma']);
});

test('a name of the same field counts in passing, in two posts that compare', () => {
  const titles = [
    'Cursor got worse, and Windsurf is cheap',
    'Comparing Cursor, Cline and Windsurf',
    'Cursor and Cline are down',
  ];
  expect(rivalsIn('cursor', titles)).toEqual(['Windsurf']);
});

test('a name of the same field counts in three posts that compare nothing', () => {
  const titles = ['Cursor and Cline are down', 'A plugin for Cline and Cursor', 'My Cursor and Cline rules'];
  expect(rivalsIn('cursor', titles.slice(1))).toEqual([]);
  expect(rivalsIn('cursor', titles)).toEqual(['Cline']);
});
