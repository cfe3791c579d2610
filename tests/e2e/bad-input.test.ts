import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { useWorld } from '../support/world.ts';

const world = useWorld();
const manyRows = JSON.stringify(
  Array.from({ length: 20_001 }, (_, n) => ({ platform: 'x', url: `https://example.com/${n}`, title: 'A post' })),
);

test.each([
  [[''], /topic/i],
  [['x'.repeat(501)], /500/],
  [['gift for a 40 year old'], /hobby/],
  [['a1 vs b2 vs c3 vs d4 vs e5 vs f6 vs g7 vs h8'], /7/],
  [['rust', '--quick', '--deep'], /Choose one/],
  [['rust', '--search', 'redit'], /Did you mean "?reddit/],
  [['rust', '--search', 'hn', '--exclude', 'hackernews'], /Leave one to search/],
  [['rust', '--days', '366'], /--days takes a whole number from 1 to 365/],
  [['rust', '--max-cost', 'lots'], /--max-cost takes a number/],
  [['rust', '--max-results', '501'], /1 to 500/],
  [['rust', '--as-of', '2026-02-30'], /YYYY-MM-DD/],
  [['rust', '--as-of', '2999-01-01'], /future/],
  [['rust', '--emit', 'jsno'], /Did you mean "?json/],
  [['rust', '--refesh'], /Did you mean --refresh/],
  [['rust', '--plan', '{"subqueries":[{"search_query":"rust","wieght":1}]}'], /wieght/],
  [['rust', '--competitors-plan', '{oops'], /JSON/],
  [['rust', '--input', 'missing.json'], /missing\.json/],
  [['rust', '--input', '-'], /20,000/],
  [['rust', '--no-save', '--emit', 'path'], /Leave one out/],
  [['rust', '--save-dir', 'a-file/briefs'], /cannot write/],
  [['docter'], /Did you mean `last30days doctor`/],
  [['run', 'list'], /Did you mean `last30days runs`/],
  [['stop'], /Did you mean `last30days service stop`/],
  [['--json', 'runs', 'list'], /goes first/],
  [['rust', '--search', 'reddit', 'hn'], /The topic would be "rust hn"/],
  [['rust', '—quick'], /Write it as --quick/],
  [['-Wall flags'], /goes last, after `--`/],
  [['rust', '--sources', 'hn'], /--search hn/],
  [['rust', '--output=~/'], /is a folder/],
  [['runs', 'lst'], /Did you mean list/],
  [['ask', 'anything?'], /no finished run/],
])('%j exits 2 with a sentence, before anything starts', async (args, message) => {
  writeFileSync(join(world.folder, 'a-file'), '');

  const { code, stdout, stderr } = await world.cli(args, { stdin: args.includes('-') ? manyRows : '' });

  expect(stderr).toMatch(message);
  expect(stderr).not.toMatch(/^\s+at /m);
  expect([code, stdout]).toEqual([2, '']);
  expect(existsSync(join(world.home, 'runtime'))).toBe(false);
});

test('--help shows examples and the registry’s sources', async () => {
  const { code, stdout } = await world.cli(['--help']);

  expect(code).toBe(0);
  expect(stdout).toMatch(/polymarket[\s\S]*Commands[\s\S]*Examples:/);
});

test('help and version are not researched', async () => {
  expect((await world.cli(['help', 'runs', 'show'])).stdout).toMatch(/^Usage: last30days runs show/);
  expect((await world.cli(['version'])).stdout).toMatch(/^\d+\.\d+\.\d+\n$/);
});

test('doctor fails when a folder that runs need cannot be written', async () => {
  const home = join(world.folder, 'blocked');
  mkdirSync(home);
  for (const name of ['library', 'runtime']) writeFileSync(join(home, name), '');

  const { code, stdout } = await world.cli(['doctor'], { env: { LAST30DAYS_HOME: home } });

  expect(code).toBe(1);
  expect(stdout).toMatch(/✗ Cannot write to .*runtime: a file is in the way[\s\S]*✗ Cannot write to .*library/);
});

test('a Temporal program that is not there, or will not start, is named with the remedy', async () => {
  const missing = await world.cli(['rust'], { env: { LAST30DAYS_TEMPORAL_BIN: join(world.folder, 'nowhere') } });
  expect(missing).toMatchObject({ code: 1, stderr: expect.stringContaining('LAST30DAYS_TEMPORAL_BIN') });

  const program = join(world.folder, 'broken');
  writeFileSync(program, '#!/bin/sh\necho "the disk is full"; exit 1', { mode: 0o755 });
  const broken = await world.cli(['rust'], { env: { LAST30DAYS_TEMPORAL_BIN: program } });
  expect(broken).toMatchObject({ code: 1, stderr: expect.stringContaining('did not start: the disk is full') });
});
