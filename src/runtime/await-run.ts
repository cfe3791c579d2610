import { setTimeout as sleep } from 'node:timers/promises';
import { codeOf, InputError, RunFailedError, SetupError } from '../domain/errors.ts';
import { PROGRESS_QUERY, type Progress, RUN_FAILURES } from '../domain/runs.ts';
import type { Trouble } from '../domain/status.ts';
import type { Cluster } from './cluster.ts';

export type Ending<Result> =
  { status: 'completed'; result: Result } | { status: 'paused'; pause: Trouble } | { status: 'running' };

export interface Waiting {
  /** Gets the run's progress, then that of each child that is still running. */
  onProgress?(progress: Progress, children: { label: string; progress: Progress }[]): void;
  /** Stops the waiting and not the run. */
  signal?: AbortSignal;
  /** Each look costs the worker a task. */
  everyMs?: number;
}

const QUERY_TIMEOUT_MS = 3000;
const REVIVE_EVERY_MS = 300;
const PATIENCE_MS = 60_000;
/** gRPC's cancelled, unknown, deadline exceeded, resource exhausted, internal and unavailable. */
const PASSING_FAULTS: unknown[] = [1, 2, 4, 8, 13, 14];

export const noSuchRun = (runId: string) =>
  new InputError(`There is no run "${runId}". \`last30days runs list\` shows the ids.`);

function failureOf(runId: string, error: Error): Error {
  let cause = error.cause as (Error & { type?: string }) | undefined;
  if (cause?.name === 'CancelledFailure') return new RunFailedError(runId, 'cancelled', `Run ${runId} was cancelled.`);
  while (cause?.name !== 'ApplicationFailure' && cause?.cause) cause = cause.cause as Error;
  const message = cause?.message || error.message;
  return cause?.type === RUN_FAILURES.badInput ? new InputError(message) : new RunFailedError(runId, 'failed', message);
}

async function resultOf<Result>({ client }: Cluster, runId: string, signal: AbortSignal): Promise<Ending<Result>> {
  for (; ; await sleep(200, undefined, { signal })) {
    try {
      return { status: 'completed', result: await client.withAbortSignal(signal, () => client.workflow.result(runId)) };
    } catch (error) {
      const { name, cause } = error as Error;
      if (name === 'WorkflowFailedError') throw failureOf(runId, error as Error);
      if (name === 'WorkflowNotFoundError') throw noSuchRun(runId);
      if (!PASSING_FAULTS.includes(codeOf(cause))) throw error;
    }
  }
}

export function progressOf({ client }: Cluster, runId: string): Promise<Progress | null> {
  const query = () => client.workflow.getHandle(runId).query<Progress>(PROGRESS_QUERY);
  return client.withDeadline(Date.now() + QUERY_TIMEOUT_MS, query).catch(() => null);
}

async function untilPaused(
  cluster: Cluster,
  runId: string,
  waiting: Waiting,
  signal: AbortSignal,
): Promise<Ending<never>> {
  let silentSince: number | null = null;
  for (;;) {
    await sleep(waiting.everyMs ?? 1000, undefined, { signal });
    const progress = await progressOf(cluster, runId);
    signal.throwIfAborted();
    if (progress?.pause) return { status: 'paused', pause: progress.pause };
    if (progress) {
      silentSince = null;
      const asked = waiting.onProgress ? progress.children : [];
      const children = await Promise.all(
        asked.map(async ({ label, run_id }) => ({ label, progress: await progressOf(cluster, run_id) })),
      );
      signal.throwIfAborted();
      waiting.onProgress?.(
        progress,
        children.flatMap(({ label, progress }) => (progress ? [{ label, progress }] : [])),
      );
    } else if (silentSince === null) {
      silentSince = Date.now();
      if (!cluster.embedded)
        cluster.surroundings.notify(`No worker is answering for run ${runId}. It goes on when one is back.`);
    } else if (Date.now() - silentSince > PATIENCE_MS) {
      throw new SetupError(
        `No worker has answered for a minute. The run is kept: start a worker, then \`last30days runs show ${runId}\`.`,
      );
    }
  }
}

async function keepAlive(cluster: Cluster, signal: AbortSignal): Promise<never> {
  for (;;) {
    await sleep(REVIVE_EVERY_MS, undefined, { signal });
    await cluster.revive();
  }
}

/** Waits for a run to finish or pause, through restarts of the server and the worker. */
export async function awaitRun<Result>(
  cluster: Cluster,
  runId: string,
  waiting: Waiting = {},
): Promise<Ending<Result>> {
  const done = new AbortController();
  const signal = waiting.signal ? AbortSignal.any([done.signal, waiting.signal]) : done.signal;
  try {
    return await Promise.race([
      resultOf<Result>(cluster, runId, signal),
      untilPaused(cluster, runId, waiting, signal),
      keepAlive(cluster, signal),
    ]);
  } catch (error) {
    if (waiting.signal?.aborted) return { status: 'running' };
    throw error;
  } finally {
    done.abort();
  }
}
