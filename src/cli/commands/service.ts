import { Command } from 'commander';
import { foldersFor } from '../../config/folders.ts';
import { ensureService, serviceStatus, stopService } from '../../runtime/embedded/service.ts';
import { usesEmbeddedTemporal } from '../../runtime/surroundings.ts';
import { here } from '../here.ts';
import { alignColumns, print, printJson, tell } from '../output.ts';

function printStatus({ json }: { json?: boolean }): void {
  const status = serviceStatus(foldersFor());

  const stateOf = (pid: number | null) => (pid ? `running (pid ${pid})` : 'stopped');
  const rows = [
    ['Server', stateOf(status.server_pid), status.address ?? ''],
    ['Worker', stateOf(status.worker_pid), ''],
  ];
  if (json) printJson(status);
  else
    print(
      [
        ...alignColumns(rows),
        ...(status.ui ? [`UI      ${status.ui}`] : []),
        `Logs    ${status.server_log}, ${status.worker_log}`,
      ].join('\n'),
    );
}

export function command(): Command {
  const service = new Command().description('The embedded Temporal server and worker. A run starts them by itself.');
  service
    .command('start')
    .description('start them in the background')
    .option('--json', 'print JSON')
    .action(async (flags) => {
      const surroundings = here();
      await ensureService(surroundings);
      if (!usesEmbeddedTemporal(surroundings))
        tell('Your settings name another Temporal, so runs will not use this one.');
      printStatus(flags);
    });
  service
    .command('status')
    .description('say whether they are running, and where')
    .option('--json', 'print JSON')
    .action(printStatus);
  service
    .command('stop')
    .description('stop them; unfinished runs and watches go on at the next start')
    .action(async () => print((await stopService(foldersFor())) ? 'Stopped.' : 'It was not running.'));
  return service;
}
