import { FetchFailure } from '../../src/domain/http.ts';
import { retryAfterMs } from '../../src/net/retry-after.ts';
import { answering, closedPort, failureOf, hanging, newCall, serve } from './harness.ts';

const KEY = 'marker-key-0123456789';
const HTML = { 'content-type': 'text/html' };

test.each([
  [400, {}, 'error', false, false],
  [401, {}, 'auth-failed', false, false],
  [402, {}, 'payment-required', false, false],
  [403, {}, 'auth-failed', false, true],
  [403, { 'x-ratelimit-remaining': '7', 'x-ratelimit-reset': '9' }, 'auth-failed', false, true],
  [403, { 'x-ratelimit-remaining': '0.0' }, 'rate-limited', true, false],
  [403, { 'retry-after': '9' }, 'rate-limited', true, false],
  [404, {}, 'error', false, false],
  [408, {}, 'error', true, false],
  [429, {}, 'rate-limited', true, false],
  [503, {}, 'error', true, false],
  [503, { 'cf-mitigated': 'challenge' }, 'auth-failed', false, true],
])('%i with %j is %s', async (status, headers, state, retryable, blocked) => {
  const server = await answering(status, headers);
  const { options, ...failure } = await failureOf(newCall().json(server.url));
  expect([failure.state, options.status, !!options.retryable, !!options.blocked]).toEqual([
    state,
    status,
    retryable,
    blocked,
  ]);
  expect(server.seen).toHaveLength(1);
});

const NOW = Date.parse('2026-03-01T12:00:00Z');
test.each([
  [{ 'retry-after': '7' }, 7000],
  [{ 'retry-after': 'Sun, 01 Mar 2026 12:00:30 GMT' }, 30_000],
  [{ 'retry-after': 'soon', 'x-rate-limit-reset': '12' }, 12_000],
  [{ 'x-ratelimit-reset': `${NOW / 1000 + 45}` }, 45_000],
  [{ 'ratelimit-reset': `${NOW + 1500}` }, 1500],
  [{ 'x-ratelimit-reset': `${NOW / 1000 - 3595}`, date: 'Sun, 01 Mar 2026 11:00:00 GMT' }, 5000],
  [{ 'x-ratelimit-reset': `${NOW / 1000 - 5}` }, 0],
  [{ 'x-ratelimit-remaining': '0, 900', 'x-ratelimit-reset': '1, 80000' }, 1000],
  [{ 'x-ratelimit-remaining': '1, 0', 'x-ratelimit-reset': '1, 80000' }, 80_000_000],
  [{ ratelimit: '"api";r=0;t=40' }, 40_000],
  [{}, undefined],
])('the headers %j ask for a wait of %p ms', (headers, expected) => {
  expect(retryAfterMs(headers, NOW)).toBe(expected);
});

test("quotes the service's own message, with no key, query or escape in it", async () => {
  const message = `Bad key ${KEY}\n\u001b[31m or session-token-123. See https://pay.test/top-up?k=1 ${'more '.repeat(200)}`;
  const server = await answering(402, {}, JSON.stringify({ error: { message } }));
  const call = newCall({ settings: { SURF_API_KEY: KEY } });
  const failure = await failureOf(
    call.json(`${server.url}/private`, { headers: { authorization: 'Bearer session-token-123' } }),
  );
  expect(failure.message).toContain(
    `${server.host} answered 402: Bad key [redacted] or [redacted]. See https://pay.test/top-up more`,
  );
  expect(failure.message.length).toBeLessThan(300);
});

test("a route's own reading of a refusal comes first, and the general rules take over when it throws", async () => {
  const server = await answering(400, { 'retry-after': '9' }, 'not json');
  const own = await failureOf(
    newCall().json(server.url, { classify: () => new FetchFailure('rate-limited', 'Slow down', { retryable: true }) }),
  );
  expect(own).toMatchObject({ state: 'rate-limited', options: { status: 400, retryAfterMs: 9000 } });
  expect(await failureOf(newCall().json(server.url, { classify: (reply) => reply.json() }))).toMatchObject({
    state: 'error',
  });
});

test.each([
  ['<!DOCTYPE html><title>Just a moment...</title>', 'text', 'auth-failed'],
  ['<html><title>Sign in | Example</title>', 'text', 'auth-failed'],
  ['<html><body>Please solve this captcha', 'json', 'auth-failed'],
  ['<html><body>Welcome', 'json', 'schema-drift'],
  ['{"cut": ', 'json', 'schema-drift'],
  ['', 'json', 'schema-drift'],
])('a 200 of %j, read as %s, is %s', async (body, reader, state) => {
  const server = await answering(200, HTML, body);
  const failure = await failureOf(newCall()[reader](server.url));
  expect([failure.state, !!failure.options.blocked]).toEqual([state, state === 'auth-failed']);
});

test.each([
  '<html><title>Just a moment of silence for captchas</title><a>Log in</a>',
  '<?xml version="1.0"?><rss><channel><title>Blocked</title>',
])('%j is content, not a challenge', async (body) => {
  expect(await newCall().text((await answering(200, HTML, body)).url)).toBe(body);
});

test('a refused or reset connection is unreachable and retryable', async () => {
  const resetting = await serve((request) => request.socket.resetAndDestroy());
  for (const host of [`127.0.0.1:${await closedPort()}`, resetting.host]) {
    const failure = await failureOf(newCall().json(`http://${host}/private?key=1`));
    expect(failure).toMatchObject({ state: 'unreachable', options: { retryable: true } });
    expect(failure.message).toMatch(new RegExp(`^Could not reach ${host}: the connection was (refused|dropped)$`));
  }
});

test('a key with a line break is refused unsent and unquoted', async () => {
  const server = await serve();
  const failure = await failureOf(newCall().json(server.url, { headers: { authorization: `${KEY}\r\nx: y` } }));
  expect(failure).toMatchObject({ state: 'error', options: { fixHint: expect.stringContaining('line breaks') } });
  expect([failure.message.includes(KEY), server.seen]).toEqual([false, []]);
});

test('the timeout covers a body that trickles, and is not retryable', async () => {
  const server = await serve((_request, response) => response.write('a'));
  const failure = await failureOf(newCall().text(server.url, { timeoutMs: 80 }));
  expect([failure.state, failure.options.retryable]).toEqual(['timeout', undefined]);
});

test('the deadline ends sent and queued requests as timeouts, and later ones are not sent', async () => {
  const server = await hanging();
  const call = newCall({ deadlineMs: Date.now() + 100 });
  const ask = (path) => failureOf(call.text(server.url + path, { pace: { concurrency: 1 } }));
  const failures = await Promise.all([ask('/1'), ask('/2')]);
  expect([...failures, await ask('/3')].map((failure) => failure.state)).toEqual(['timeout', 'timeout', 'timeout']);
  expect(server.seen.filter(({ url }) => url !== '/1')).toEqual([]);
});

test("aborting rejects with the signal's reason, and sends nothing that was queued", async () => {
  const server = await hanging();
  const call = newCall();
  const failures = ['/1', '/2', '/3'].map((path) =>
    failureOf(call.text(server.url + path, { pace: { concurrency: 1 } })),
  );
  await server.received(1);
  const reason = new Error('cancelled');
  call.abort(reason);
  for (const failure of [...failures, failureOf(call.text(server.url))]) expect(await failure).toBe(reason);
  expect(server.seen).toHaveLength(1);
});
