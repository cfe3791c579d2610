import { once } from 'node:events';
import { type AddressInfo, createServer } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { LATENCY_MS, type Rig } from './rig.ts';

const KILL_AFTER_MS = 1200;
const SLOW_MS = 2000;

/** From a kill in mid fan-out to the brief. A slow Polymarket keeps a fetch in flight, which is the work left. */
export async function afterKill(rig: Rig, victim: 'server' | 'worker', args: string[]) {
  await rig.cli(...args);
  const pid = JSON.parse((await rig.cli('service', 'status', '--json')).stdout)[`${victim}_pid`];
  rig.sandbox.state.faults = [{ match: 'polymarket', delayMs: SLOW_MS }];
  const running = rig.cli(...args);
  await sleep(KILL_AFTER_MS);
  process.kill(pid, 'SIGKILL');
  const timing = await running;
  rig.sandbox.state.faults = [];
  // A dead worker's fetch starts over, while one that outlives the server only has to finish.
  const leftMs = victim === 'worker' ? SLOW_MS : SLOW_MS - KILL_AFTER_MS;
  return { ...timing, seconds: timing.seconds - KILL_AFTER_MS / 1000, depthLeft: leftMs / LATENCY_MS };
}

/** How long a command takes to give up under other settings. */
export async function timeToFail(rig: Rig, settings: NodeJS.ProcessEnv, args: string[], message: RegExp) {
  const usual = { ...rig.env };
  Object.assign(rig.env, settings);
  const started = performance.now();
  const stderr = await rig.cli(...args).then(
    () => 'It did not fail.',
    (error) => error.stderr,
  );
  const seconds = (performance.now() - started) / 1000;
  for (const name of Object.keys(settings)) rig.env[name] = usual[name];
  if (!message.test(stderr)) throw new Error(stderr);
  return { seconds, requests: [] };
}

export async function closedProxy(): Promise<string> {
  const server = createServer();
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return `http://127.0.0.1:${port}`;
}
