import { until, useWorld } from '../support/world.ts';

const world = useWorld();

test('service run restarts a killed worker, and exits 0 when the service is stopped', async () => {
  const keeper = world.start(['service', 'run']);
  await until(() => keeper.output.stderr.includes('Keeping'));
  const { worker, keeper: recorded } = world.service();
  expect(recorded.pid).toBe(keeper.child.pid);

  process.kill(worker.pid, 'SIGKILL');
  await until(() => keeper.output.stderr.includes('was restarted'));
  expect(world.service().worker.pid).not.toBe(worker.pid);

  await world.cli(['service', 'stop']);
  expect((await keeper.ended).code).toBe(0);
  expect(await world.json(['service', 'status', '--json'])).toMatchObject({ server_pid: null, worker_pid: null });
});
