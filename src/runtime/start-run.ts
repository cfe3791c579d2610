import { createHash } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { SetupError } from '../domain/errors.ts';
import { RESUME_SIGNAL, TASK_QUEUE, WORKFLOW_TASK_TIMEOUT_MS } from '../domain/runs.ts';
import { slugOf } from '../domain/slug.ts';
import { dayOf } from '../domain/window.ts';
import type { Cluster } from './cluster.ts';
import type { Job } from './job.ts';
import { isPolled } from './pollers.ts';

/** Two identical commands within this time get one id, so the server itself makes them one run. */
const ID_PERIOD_MS = 10_000;
const PICK_UP_MS = 2500;

export interface Start {
  workflow: string;
  args: unknown[];
  /** What the run is called in lists and in the Temporal UI. */
  topic: string;
}

/** The same for the same command on the same day. */
function idPrefix({ workflow, args, topic }: Start): string {
  const hash = createHash('sha256')
    .update(JSON.stringify([workflow, args, dayOf(Date.now())]))
    .digest('hex');
  return `${slugOf(topic)}-${hash.slice(0, 8)}-`;
}

async function findRunning({ client }: Cluster, prefix: string): Promise<string | null> {
  for await (const listed of client.workflow.list({
    query: `WorkflowId STARTS_WITH '${prefix}' AND ExecutionStatus = 'Running'`,
  })) {
    if (listed.parentExecution) continue;
    // The list lags behind the truth.
    const handle = client.workflow.getHandle(listed.workflowId);
    const { status, memo } = await handle.describe();
    if (status.name !== 'RUNNING') continue;
    // Whoever repeats the command of a paused run has presumably mended the key.
    if (memo?.paused) await handle.signal(RESUME_SIGNAL, {});
    return listed.workflowId;
  }
  return null;
}

/** A client would wait for ever on a task queue that nobody polls. */
export async function requireWorker(cluster: Cluster, runId: string): Promise<void> {
  const handle = cluster.client.workflow.getHandle(runId);
  const startedMs = Date.now();
  for (; Date.now() < startedMs + PICK_UP_MS; await sleep(100)) {
    const { raw, historyLength } = await handle.describe();
    if (historyLength > 2 || raw.pendingWorkflowTask?.startedTime) return;
  }
  if (await isPolled(cluster, startedMs)) return;
  await handle.terminate('No worker was polling');
  throw new SetupError(
    `No worker is polling the task queue "${TASK_QUEUE}" at ${cluster.address}. Start one with \`last30days worker\`, or unset TEMPORAL_ADDRESS to use the embedded server.`,
  );
}

/** Starts a workflow, or attaches to the same one if it is still going. */
export async function startWorkflow(cluster: Cluster, start: Start): Promise<{ runId: string; attached: boolean }> {
  const prefix = idPrefix(start);
  const running = await findRunning(cluster, prefix);
  if (running) return { runId: running, attached: true };
  const period = Math.floor(Date.now() / ID_PERIOD_MS)
    .toString(36)
    .slice(-5);
  for (let repeat = 0; ; repeat++) {
    const runId = `${prefix}${period}${repeat || ''}`;
    try {
      await cluster.client.workflow.start(start.workflow, {
        workflowId: runId,
        args: start.args,
        taskQueue: TASK_QUEUE,
        memo: { topic: start.topic },
        workflowTaskTimeout: WORKFLOW_TASK_TIMEOUT_MS,
        workflowIdConflictPolicy: 'USE_EXISTING',
        workflowIdReusePolicy: 'REJECT_DUPLICATE',
      });
    } catch (error) {
      if ((error as Error).name === 'WorkflowExecutionAlreadyStartedError') continue;
      throw error;
    }
    if (!cluster.embedded) await requireWorker(cluster, runId);
    return { runId, attached: false };
  }
}

export const startRun = (cluster: Cluster, { workflow, request }: Job) =>
  startWorkflow(cluster, { workflow, args: [request], topic: request.topic });
