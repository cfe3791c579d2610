import { answering, failureOf, hanging, memoryCache, newCall, newNetwork, serve } from './harness.ts';

const KEY = 'marker-key-0123456789';
const counting = () => serve((_request, response, count) => response.end(String(count)));
const bearer = (token) => ({ headers: { authorization: `Bearer ${token}` } });

describe('the cache', () => {
  test('is keyed by URL, body and being signed in, not by the token', async () => {
    const { url } = await counting();
    const call = newCall({ cache: memoryCache() });
    const answers = [];
    for (const request of [{}, {}, { json: 1 }, { json: 2 }, { json: 1 }, bearer('a'), bearer('b'), { cache: false }]) {
      answers.push(await call.json(url, request));
    }
    expect(answers).toEqual([1, 1, 2, 3, 2, 4, 4, 5]);
  });

  test('answers for free and without pacing', async () => {
    const { url } = await counting();
    const [open, cache] = [newNetwork(), memoryCache()];
    const request = { charge: { maxUsd: 0.5 }, pace: { intervalMs: 3_600_000 } };
    await open({ cache }).json(url, request);
    const again = open({ cache, allowanceUsd: 0 });
    expect([await again.json(url, request), again.spent()]).toEqual([1, {}]);
    expect(again.requests()[0]).toContain(' cached ');
  });

  test('replaces an entry that is too old, or that the reader now rejects', async () => {
    const { url } = await counting();
    const cache = memoryCache();
    await newCall({ cache }).json(url);
    expect(await newCall({ cache, freshSinceMs: Date.now() + 1000 }).json(url)).toBe(2);
    const notTwo = (reply) => (reply.json() === 2 ? JSON.parse('!') : reply.json());
    expect(await newCall({ cache }).http.request({ url }, notTwo)).toBe(3);
  });

  test('keeps no failure, rejected reply, cookie or secret', async () => {
    const cache = memoryCache();
    const call = newCall({ cache, settings: { SURF_API_KEY: KEY } });
    await failureOf(call.json((await answering(500)).url));
    await failureOf(call.json((await answering(200, {}, 'not json')).url));
    await call.text((await answering(200, {}, `echo ${KEY}`)).url);
    await call.text((await answering(200, { 'x-echo': KEY })).url);
    expect(cache.entries.size).toBe(0);
    await call.text(`${(await answering(200, { 'set-cookie': 'id=biscuit' }, 'kept')).url}/?key=${KEY}`);
    const [stored] = [...cache.entries.values()].map(({ value }) => Buffer.from(value).toString());
    expect(stored).toMatch(/kept$/);
    expect(stored).not.toMatch(/marker|biscuit/);
  });
});

describe('identical requests at once', () => {
  test('are sent and paid for once', async () => {
    const { url } = await counting();
    const open = newNetwork();
    const calls = [open(), open(), open(), open()];
    expect(await Promise.all(calls.map((call) => call.json(url, { charge: { maxUsd: 0.01 } })))).toEqual([1, 1, 1, 1]);
    expect(calls.map((call) => call.spent()['web/surf']?.calls ?? 0)).toEqual([1, 0, 0, 0]);
  });

  test("share the service's failure, but only under the same key", async () => {
    const server = await answering(401);
    const open = newNetwork();
    await Promise.all(['a', 'a', 'b'].map((token) => failureOf(open().json(server.url, bearer(token)))));
    expect(server.seen).toHaveLength(2);
  });

  test("outlive the first caller's cancellation", async () => {
    const server = await serve((_request, response, count) => count > 1 && response.end('ok'));
    const open = newNetwork();
    const first = open();
    const [cancelled, second] = [failureOf(first.text(server.url)), open().text(server.url)];
    await server.received(1);
    first.abort(new Error('cancelled'));
    expect([(await cancelled).message, await second]).toEqual(['cancelled', 'ok']);
  });

  test("outlive a later caller's cancellation", async () => {
    const server = await hanging();
    const open = newNetwork();
    const second = open();
    const [first, cancelled] = [open().text(server.url), failureOf(second.text(server.url))];
    await server.received(1);
    second.abort(new Error('cancelled'));
    expect((await cancelled).message).toBe('cancelled');
    server.seen[0].response.end('ok');
    expect(await first).toBe('ok');
  });

  test("outlive the first caller's empty purse", async () => {
    const { url } = await counting();
    const open = newNetwork();
    const request = { charge: { maxUsd: 0.01 } };
    const [refused, answer] = await Promise.all([
      failureOf(open({ allowanceUsd: 0 }).json(url, request)),
      open().json(url, request),
    ]);
    expect([refused.state, answer]).toEqual(['payment-required', 1]);
  });
});
