import { Router } from '../../src/workflows/router.ts';

const ANSWER = { value: {} };
const HANG = { refusal: { state: 'timeout', detail: 'No answer.', fix_hint: null, down: true } };

/** How many of the errands reach surf, when each is for another source and meets the next outcome. */
async function sentOf(outcomes) {
  let sent = 0;
  const run = { pause: {}, deadline: {}, setup: { request: { depth: 'quick' } }, call: async () => outcomes[sent++] };
  const router = new Router(run);
  for (const index of outcomes.keys())
    await router.walk({ name: `source${index}`, routes: [{ name: 'surf', price: 0 }] }, { label: '', key: '' });
  return sent;
}

test.each([
  ['has never answered is given up at its first timeout', [HANG, ANSWER], 1],
  ['answers is not given up for a slow request', [ANSWER, HANG, ANSWER, HANG, ANSWER], 5],
  ['stops answering is given up at its second timeout', [ANSWER, HANG, HANG, ANSWER], 3],
])('a service that %s', async (_, outcomes, sent) => {
  expect(await sentOf(outcomes)).toBe(sent);
});
