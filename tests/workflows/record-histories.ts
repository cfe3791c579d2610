// Usage: npm run record-histories. It adds the histories that this version lacks, and never replaces one.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { historyToJSON } from '@temporalio/common/proto-utils';
import { entryOf, feedReply } from '../support/feeds.ts';
import { honestClaims, MODEL_SETTINGS, madeUpModel } from '../support/made-up-model.ts';
import { DAY, TOPIC } from '../support/made-up-web.ts';
import { ROOT, runIdIn, until, useWorld } from '../support/world.ts';

const world = useWorld();
const { version } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
const FOLDER = join(ROOT, 'tests', 'workflows', 'histories', version);
const SURF = { SURF_API_KEY: 'made-up-surf-key', LAST30DAYS_REASONING_PROVIDER: 'none' };
const QUICK = ['--quick', '--refresh'];

const run = async (...args) => runIdIn((await world.cli(args)).stderr);

async function latest(type) {
  const { workflow } = await world.temporal();
  return until(
    async () =>
      (
        await workflow
          .list({ query: `WorkflowType = '${type}'` })
          [Symbol.asyncIterator]()
          .next()
      ).value?.workflowId,
  );
}

/** Each gives the id of a finished workflow. */
const SCENARIOS = {
  'research-keyless': () => run(TOPIC, '--search', 'hn,reddit,github,x', '--refresh'),
  'research-input': async () => {
    const stdin = JSON.stringify([
      { platform: 'forum', url: 'https://example.com/a', title: `Trying ${TOPIC}`, date: DAY },
    ]);
    return (await world.research([TOPIC, '--input', '-'], { stdin })).run_id;
  },
  'research-model': () => {
    world.settings(MODEL_SETTINGS);
    world.internet.on('model.example.com', madeUpModel(honestClaims('finding')));
    return run(TOPIC, '--search', 'hn', ...QUICK);
  },
  'research-paused': async () => {
    world.settings(SURF);
    world.internet.on('glim.sh', { status: 402 });
    const id = await run(TOPIC, '--search', 'reddit,web', ...QUICK);
    world.internet.on('glim.sh', () => undefined);
    return run('runs', 'resume', id);
  },
  'research-deadline': () => {
    world.settings(SURF);
    world.internet.hold('glim.sh');
    return run(TOPIC, '--search', 'hn,web', '--timeout', '2', ...QUICK);
  },
  'research-reset': async () => {
    world.internet.on('', { status: 400 });
    const id = await run(TOPIC, '--search', 'hn', '--days', '9', ...QUICK);
    world.internet.on('', () => undefined);
    return run('runs', 'retry', id);
  },
  'research-cancelled': async () => {
    world.internet.hold('');
    const { run_id } = await world.research([TOPIC, '--search', 'hn', '--days', '8', '--detach', ...QUICK]);
    await until(() => world.internet.requests.length > 0);
    await world.cli(['runs', 'cancel', run_id]);
    await world.cli(['runs', 'show', run_id]);
    return run_id;
  },
  'comparison-paused': async () => {
    world.settings(SURF);
    world.internet.on('glim.sh', { status: 402 });
    return run('runs', 'resume', await run(`${TOPIC} vs inkwell`, '--search', 'hn,web', ...QUICK), '--skip-paid');
  },
  'comparison-child': async () => `${await latest('comparison')}.1`,
  'comparison-rivals': () => {
    const hits = ['Quillbase vs Inkwell', 'Inkwell vs Quillbase, measured'].map((title, n) => ({
      objectID: `${n + 1}`,
      title,
      created_at: DAY,
    }));
    world.internet.on('hn.algolia.com/api/v1/search', { body: { hits } });
    return run('Quillbase', '--competitors=1', '--search', 'hn', ...QUICK);
  },
  ask: async () => {
    const id = await run(TOPIC, '--search', 'hn', ...QUICK);
    world.settings(MODEL_SETTINGS);
    world.internet.on('model.example.com', madeUpModel(honestClaims('answer')));
    await world.cli(['ask', 'how is offline sync?', '--run', id]);
    return latest('ask');
  },
  probe: async () => (await world.cli(['doctor', '--probe'])) && latest('probe'),
  watch: async () => {
    world.internet.on('hooks.example.com', { body: 'ok' });
    await world.cli([
      'watch',
      'add',
      TOPIC,
      '--search',
      'hn',
      '--quick',
      '--webhook',
      'https://hooks.example.com/made-up',
    ]);
    return (await world.json(['watch', 'run', TOPIC, '--json'])).run_id;
  },
  digest: async () => {
    world.internet.on('feed.example.com', feedReply('A feed', [entryOf(1)]));
    return (await world.json(['digest', '--json', '--sources', '-'], { stdin: 'https://feed.example.com/rss' })).run_id;
  },
};

/** Takes out what names the machine that made the recording. */
function anonymous(key, value) {
  if (key === 'stackTrace') return undefined;
  if (typeof value !== 'string') return value;
  const scrub = (text) =>
    text
      .replaceAll(world.folder, '')
      .replaceAll(`@${hostname()}`, '@host')
      .replace(/"stackTrace":"(?:[^"\\]|\\.)*"/g, '"stackTrace":""');
  return key === 'data' ? Buffer.from(scrub(Buffer.from(value, 'base64').toString())).toString('base64') : scrub(value);
}

test.each(Object.keys(SCENARIOS))('%s', async (name) => {
  world.internet.content = { count: 1 };
  const workflowId = await SCENARIOS[name]();
  const events = await world.history(workflowId);
  expect(Object.keys(events.at(-1)).join()).toMatch(/workflowExecution(Completed|Canceled)/);

  const path = join(FOLDER, `${name}.json`);
  mkdirSync(FOLDER, { recursive: true });
  if (!existsSync(path))
    writeFileSync(
      path,
      `${JSON.stringify({ workflowId, history: JSON.parse(historyToJSON({ events }), anonymous) })}\n`,
    );
});
