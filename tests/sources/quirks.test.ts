import { failureOf, good, isLogin, useBench } from './bench.ts';

const bench = useBench();
const ARXIV_ERROR =
  '<feed xmlns="http://www.w3.org/2005/Atom"><id>f</id><title>t</title><entry><id>https://arxiv.org/api/errors#a</id><title>Error</title><summary>bad query</summary></entry></feed>';

test.each([
  ['web', 'brave', 422, { error: { code: 'SUBSCRIPTION_TOKEN_INVALID' } }, 'auth-failed'],
  ['web', 'brave', 429, { error: { code: 'QUOTA_LIMITED' } }, 'payment-required'],
  ['web', 'serper', 400, { message: 'Not enough credits' }, 'payment-required'],
  ['web', 'searxng', 200, { results: [], unresponsive_engines: [['an engine', 'timeout']] }, 'unreachable'],
  ['tiktok', 'scrapecreators', 402, {}, 'payment-required'],
  ['reddit', 'openai', 429, { error: { code: 'insufficient_quota' } }, 'payment-required'],
  ['x', 'xai', 400, { error: 'Incorrect API key provided' }, 'auth-failed'],
  [
    'stackoverflow',
    'direct',
    400,
    { error_name: 'throttle_violation', error_message: 'more in 7200 seconds' },
    'rate-limited',
  ],
  ['arxiv', 'direct', 200, ARXIV_ERROR, 'error'],
  ['wikipedia', 'direct', 200, { error: { code: 'ratelimited', info: 'Slow down' } }, 'rate-limited'],
  ['producthunt', 'token', 200, { data: null, errors: [{ message: 'Too complex' }] }, 'error'],
])('%s by %s: a %i with %j is %s, and not worth a retry', async (source, route, status, body, state) => {
  const failure = await failureOf(bench(() => ({ status, body })).search(source, route));
  expect(failure.trouble).toMatchObject({ state, fix_hint: expect.any(String) });
  expect(failure.options.retryable).toBeFalsy();
});

describe('the web', () => {
  test.each(['surf', 'brave', 'serper', 'searxng'])('%s keeps to the sites asked for', async (route) => {
    const { posts } = await bench().search('web', route, { domains: ['medium.com'] });
    expect(posts.map(({ container }) => container)).toEqual(Array(3).fill('medium.com'));

    const elsewhere = (request) => ({ body: good(request).body.replaceAll('medium.com', 'notmedium.com') });
    expect((await bench(elsewhere).search('web', route, { domains: ['medium.com'] })).posts).toEqual([]);
  });

  test.each([
    [{ from: '2026-03-28', to: '2026-03-31' }, 4],
    [{ from: '2026-01-30', to: '2026-01-31' }, 61],
    [null, undefined],
  ])('surf counts the days of %j back from today', async (window, days) => {
    const { search, requests } = bench();
    await search('web', 'surf', { window });
    expect(requests[0].json.published_within_days).toBe(days);
  });

  test('Brave leaves out `web` when nothing matches', async () => {
    expect((await bench(() => ({ body: { type: 'search' } })).search('web', 'brave')).posts).toEqual([]);
  });

  test('Brave is called once a second after it throttles a key', async () => {
    const { search, declared } = bench(() => ({ status: 429, body: { error: { code: 'RATE_LIMITED' } } }), {
      settings: { BRAVE_API_KEY: 'an-old-free-key' },
    });
    expect((await failureOf(search('web', 'brave'))).options.retryable).toBe(true);
    await failureOf(search('web', 'brave'));
    expect(declared.map(({ pace }) => pace.intervalMs >= 1000)).toEqual([false, true]);
  });
});

test("Stack Exchange's backoff paces the next request", async () => {
  const { search, declared } = bench(() => ({ body: { items: [], backoff: 10 } }));
  await search('stackoverflow', 'direct');
  await search('stackoverflow', 'direct');
  expect(declared.map(({ pace }) => pace.intervalMs >= 10_000)).toEqual([false, true]);
});

test('Bluesky refreshes an expired session instead of logging in again', async () => {
  const { search, requests } = bench(
    (request) => {
      if (isLogin(request)) return { body: { accessJwt: request.body ? 'old' : 'new', refreshJwt: 'refresh' } };
      return request.headers.authorization === 'Bearer new'
        ? undefined
        : { status: 400, body: { error: 'ExpiredToken' } };
    },
    { settings: { BSKY_HANDLE: '@expiring.example.com' } },
  );
  const { posts } = await search('bluesky', 'app-password');
  expect(posts[0].url).toBe('https://bsky.app/profile/user-1.example.com/post/3k1001');
  expect(requests.map(({ url }) => url.pathname.split('.').at(-1))).toEqual([
    'createSession',
    'searchPosts',
    'refreshSession',
    'searchPosts',
  ]);
  expect(requests[0].json.identifier).toBe('expiring.example.com');
});

test('Lobsters keeps only matching stories, and a word that is no tag is no failure', async () => {
  const { search } = bench(({ url }) => (url.pathname.startsWith('/t/') ? { status: 404, body: '' } : undefined));
  const { posts, partial } = await search('lobsters', 'direct', { text: 'gardening' });
  expect(partial).toBeUndefined();
  expect(posts).toEqual([]);
  expect((await search('lobsters', 'direct', { text: 'memory' })).posts.map(({ id }) => id)).toEqual(['s1002']);
});

test('arXiv is asked for each telling word and the window', async () => {
  const { search, requests } = bench();
  await search('arxiv', 'direct', { text: 'the "graph" search' });
  expect(requests[0].url.searchParams.get('search_query')).toBe(
    'all:"graph" AND all:"search" AND submittedDate:[202603010000 TO 202603312359]',
  );
});

test.each([
  ['tiktok', { tiktok_creators: ['user_a'], tiktok_hashtags: ['notes'] }, ['?handle=user_a', '?hashtag=notes']],
  ['instagram', { ig_creators: ['user_a'] }, ['?handle=user_a']],
])("%s fetches its targets' own posts", async (source, targets, searches) => {
  const { search, requests } = bench();
  const { posts } = await search(source, 'scrapecreators', { scope: 'own-posts', targets });
  expect(requests.map(({ url }) => url.search).sort()).toEqual(searches);
  expect(posts.map((post) => post.metadata.by_entity)).toEqual([true, true, true]);
});
