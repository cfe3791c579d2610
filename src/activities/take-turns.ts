import { setImmediate as nextTurn } from 'node:timers/promises';

let queue: Promise<unknown> = Promise.resolve();

/**
 * Runs computation one piece to a turn of the event loop. Replies that land together would otherwise be worked through
 * in one stretch, in which no heartbeat goes out, and the server would take the worker for dead.
 */
export function inTurn<T>(work: () => T): Promise<T> {
  const result = queue.then(() => nextTurn()).then(work);
  queue = result.catch(() => {});
  return result;
}
