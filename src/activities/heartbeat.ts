import { Context } from '@temporalio/activity';

const HEARTBEAT_MS = 1000;

/** Heartbeats are how the server notices a killed worker, and how a cancellation reaches the activity. */
export async function withHeartbeat<T>(work: () => T | Promise<T>, details?: unknown): Promise<T> {
  const context = Context.current();
  const timer = setInterval(() => context.heartbeat(details), HEARTBEAT_MS);
  try {
    return await work();
  } finally {
    clearInterval(timer);
  }
}
