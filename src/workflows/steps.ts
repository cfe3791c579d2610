import { ActivityCancellationType, type ActivityOptions, proxyActivities } from '@temporalio/workflow';
import type { Activities } from '../activities/index.ts';

/** How soon a killed worker's activities go to another. */
const HEARTBEAT_TIMEOUT_MS = 5000;
const SUMMARY_CHARACTERS = 90;

/** Temporal caps a summary at 400 bytes, and its UI reads it as Markdown. */
export function summaryOf(...parts: string[]): string {
  return [...parts.join(' · ').replace(/[\s[\]<>`]+/g, ' ')].slice(0, SUMMARY_CHARACTERS).join('');
}

/** The activities, under the label that the next one shows in the Temporal UI. */
export function step(summary: string, options: ActivityOptions = {}): Activities {
  return proxyActivities<Activities>({
    summary,
    startToCloseTimeout: '1 minute',
    heartbeatTimeout: HEARTBEAT_TIMEOUT_MS,
    cancellationType: ActivityCancellationType.TRY_CANCEL,
    ...options,
    retry: { initialInterval: 200, maximumAttempts: 5, ...options.retry },
  });
}
