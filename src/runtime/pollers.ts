import { TASK_QUEUE } from '../domain/runs.ts';
import type { Cluster } from './cluster.ts';

/** Whether a worker has asked for work since then. The server goes on listing a dead one for minutes. */
export async function isPolled({ client }: Cluster, sinceMs: number): Promise<boolean> {
  const { namespace } = client.options;
  const { pollers } = await client.workflowService.describeTaskQueue({ namespace, taskQueue: { name: TASK_QUEUE } });
  return pollers.some(
    ({ lastAccessTime }) => Number(lastAccessTime?.seconds ?? 0) * 1000 + (lastAccessTime?.nanos ?? 0) / 1e6 >= sinceMs,
  );
}
