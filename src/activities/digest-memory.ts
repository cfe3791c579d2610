import { ApplicationFailure, Context } from '@temporalio/activity';
import { DIGEST_MEMORY_VERSION, type DigestMemory } from '../domain/digest.ts';
import { TASK_QUEUE } from '../domain/runs.ts';
import { EMPTY_MEMORY, type Lessons, learn } from '../ranking/digest/memory.ts';

/**
 * Manual and scheduled digests share one memory, whichever worker runs them. It is the argument of a schedule that
 * never fires: unlike a closed workflow that outlives retention, and unlike an open one it lets an idle server stop.
 */
const KEEPER = 'last30days-digest-memory';
const STATE = { paused: true, note: 'This holds what recent digests published. It never runs.' };

const handle = () => Context.current().client.schedule.getHandle(KEEPER);

async function stored(): Promise<DigestMemory | null> {
  try {
    const [memory] = (await handle().describe()).action.args as [DigestMemory];
    if (memory.version === DIGEST_MEMORY_VERSION) return memory;
    throw ApplicationFailure.nonRetryable("The digest's memory is from a newer last30days. Upgrade this worker.");
  } catch (error) {
    if ((error as Error).name === 'ScheduleNotFoundError') return null;
    throw error;
  }
}

export const recallDigests = async (): Promise<DigestMemory> => (await stored()) ?? EMPTY_MEMORY;

/** Reads again just before it writes, so that a digest that finished meanwhile is not forgotten. */
export async function rememberDigest(lessons: Lessons): Promise<void> {
  const { client, info } = Context.current();
  const last_write = `${info.workflowExecution?.runId} ${info.activityId}`;
  const before = await stored();
  if (before?.last_write === last_write) return;
  const memory = { ...learn(before ?? EMPTY_MEMORY, lessons, Date.now()), last_write };
  const action = {
    type: 'startWorkflow' as const,
    workflowType: 'digestMemory',
    taskQueue: TASK_QUEUE,
    args: [memory],
  };
  if (before) await handle().update(() => ({ spec: {}, action, state: STATE }));
  else await client.schedule.create({ scheduleId: KEEPER, spec: {}, action, state: STATE });
}
