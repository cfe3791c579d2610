import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { entryOf, feedReply } from '../support/feeds.ts';
import { STORIES, showStories } from '../support/front-page.ts';
import { TOPIC } from '../support/made-up-web.ts';
import { startSharedServer } from '../support/shared-server.ts';
import { until, useWorld } from '../support/world.ts';

const world = useWorld();
let server;

beforeAll(async () => {
  server = await startSharedServer(world, 'team');
});
afterAll(() => server.stop());

test('a watch and the digest remember across two workers that share nothing but Temporal', async () => {
  const env = { TEMPORAL_ADDRESS: server.address, TEMPORAL_NAMESPACE: 'team' };
  const json = (...args) => world.json([...args, '--json'], { env });
  async function onWorker(name, ownEnv) {
    const worker = world.start(['worker'], { env: { ...env, ...ownEnv, LAST30DAYS_HOME: join(world.folder, name) } });
    await until(() => worker.output.stderr.includes('RUNNING'));
    const results = await Promise.all([json('watch', 'run', TOPIC), json('digest')]);
    worker.child.kill('SIGKILL');
    await worker.ended;
    return results;
  }
  const hook = 'https://hooks.example.com/made-up-secret';
  world.internet.on('hooks.example.com', { body: 'ok' });
  writeFileSync(join(world.home, 'digest-sources.txt'), 'https://feed.example.com/');
  const notes = (await json('watch', 'add', TOPIC, '--search', 'hn', '--quick', '--webhook', hook)).notes.join('\n');
  expect(notes).toContain('no worker is polling');

  showStories(world, [STORIES.pricing]);
  world.internet.on('feed.example.com', feedReply('Feed', [entryOf(1)]));
  const [first] = await onWorker('first', {});
  showStories(world, [STORIES.pricing, STORIES.outage]);
  world.internet.on('feed.example.com', feedReply('Feed', [entryOf(1), entryOf(2)]));
  const [variable] = /LAST30DAYS_WEBHOOK_\w+/.exec(notes);
  const [second, digest] = await onWorker('second', { [variable]: hook });

  expect(first.delivery).toEqual({ state: 'failed', detail: expect.stringContaining(variable) });
  expect(second.delivery.state).toBe('delivered');
  expect(second.changes.new_stories).toMatchObject([{ title: STORIES.outage.title }]);
  expect(second.saved_path.startsWith(world.home) && existsSync(second.saved_path)).toBe(true);
  expect(digest.items).toMatchObject([{ url: entryOf(2).url }]);
});
