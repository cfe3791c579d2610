import type { AnyReport } from '../domain/report.ts';
import { awaitRun } from '../runtime/await-run.ts';
import type { Cluster } from '../runtime/cluster.ts';
import { follow } from './follow.ts';

const CANCEL_TIMEOUT_MS = 3000;

/** Follows a run that this command started or woke, so Ctrl-C cancels it. */
export function followStarted<Result = AnyReport>(
  cluster: Cluster,
  runId: string,
  signal: AbortSignal,
  reportOf?: (result: Result) => AnyReport | undefined,
) {
  const { client } = cluster;
  return follow<Result>(
    cluster.surroundings,
    {
      id: runId,
      signal,
      wait: (waiting) => awaitRun(cluster, runId, waiting),
      cancel: async () =>
        void (await client.withDeadline(Date.now() + CANCEL_TIMEOUT_MS, () =>
          client.workflow.getHandle(runId).cancel(),
        )),
    },
    reportOf,
  );
}
