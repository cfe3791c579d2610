import { CancellationScope, executeChild, ParentClosePolicy, setHandler, workflowInfo } from '@temporalio/workflow';
import type { AnyReport } from '../domain/report.ts';
import { type Progress, type RunOptions, WORKFLOW_TASK_TIMEOUT_MS } from '../domain/runs.ts';
import type { WatchInput, WatchResult } from '../domain/watch.ts';
import { progressQuery } from './run.ts';
import { sendToWebhook, waitingForNetwork } from './scheduled.ts';
import { step, summaryOf } from './steps.ts';

/** One run of a watch's schedule: research, tell what changed, deliver, and hand the memory to the next run. */
export async function watch({ workflow, request, zone, subscription }: WatchInput): Promise<WatchResult> {
  const { workflowId: runId, lastResult } = workflowInfo();
  const progress: Progress = { stage: 'researching', sources: [], pause: null, children: [] };
  setHandler(progressQuery, () => progress);

  const report: AnyReport = await waitingForNetwork((round) => {
    const workflowId = `${runId}.research${round > 0 ? round + 1 : ''}`;
    progress.children = [{ label: request.topic, run_id: workflowId }];
    return executeChild(workflow, {
      workflowId,
      args: [{ ...request, refresh: true, as_of: null, save_file: false }, { unattended: true } satisfies RunOptions],
      memo: { topic: request.topic },
      staticSummary: summaryOf(request.topic),
      workflowTaskTimeout: WORKFLOW_TASK_TIMEOUT_MS,
      parentClosePolicy: ParentClosePolicy.REQUEST_CANCEL,
    });
  });

  progress.stage = 'delivering';
  const before = (lastResult as WatchResult | undefined)?.memory ?? null;
  const { edition, lead, memory } = await CancellationScope.nonCancellable(() =>
    step('what changed').writeWatchBrief({ runId, zone, report, memory: before }),
  );
  return { ...edition, delivery: await sendToWebhook(subscription, edition, lead), memory };
}
