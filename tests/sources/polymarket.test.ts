import { useBench } from './bench.ts';

const bench = useBench();
const market = (changes = {}) => ({
  question: 'Will quillbox ship?',
  outcomes: '["Yes", "No"]',
  outcomePrices: '["0.43", "0.57"]',
  bestBid: 0.42,
  bestAsk: 0.44,
  ...changes,
});
const event = (changes = {}) => ({
  slug: 'ship',
  title: 'Quillbox ships?',
  startDate: '2026-01-05T00:00:00Z',
  markets: [market()],
  ...changes,
});
const postsOf = async (events, query = {}) =>
  (await bench(() => ({ body: { events } })).search('polymarket', 'direct', query)).posts;
const oddsOf = async (changes) => (await postsOf([event(changes)]))[0].metadata.odds;

test('shows last trades, or no odds, when the order books are empty', async () => {
  const markets = [0.2, 0.7, 0].map((lastTradePrice, n) =>
    market({ question: `Q${n}`, bestBid: 0, bestAsk: 0.86, lastTradePrice, oneDayPriceChange: 0.1 }),
  );
  expect(await oddsOf({ negRisk: true, markets })).toMatchObject([
    { question: 'Q1', probability: 0.7, move: null },
    { question: 'Q0', probability: 0.2, move: null },
  ]);
  expect(await oddsOf({ negRisk: true, markets: Array(3).fill(market({ bestBid: null, bestAsk: null })) })).toEqual([]);
});

test('shows the leader of named outcomes, with its own move', async () => {
  const markets = [market({ outcomes: '["Red", "Blue"]', oneWeekPriceChange: -0.05, oneDayPriceChange: 0.01 })];
  expect(await oddsOf({ markets })).toMatchObject([
    { outcome: 'Blue', probability: 0.57, move: { period: 'week', change: 0.05 } },
  ]);
});

test.each([
  ['open throughout', {}, '2026-02-28T23:59:59.000Z'],
  ['ending inside the window', { endDate: '2026-02-10T12:00:00Z' }, '2026-02-10T12:00:00.000Z'],
  ['ended before it', { endDate: '2026-01-20T00:00:00Z' }, '2026-01-20T00:00:00.000Z'],
  ['opened after it', { startDate: '2026-03-10T00:00:00Z' }, '2026-03-10T00:00:00.000Z'],
])('dates a market that is %s, and says that its odds are of today', async (_what, dates, published) => {
  const [post] = await postsOf([event({ markets: [market(dates)] })], {
    window: { from: '2026-02-01', to: '2026-02-28' },
  });
  expect(post).toMatchObject({ published, metadata: { odds_as_of: '2026-03-31' } });
});

test('leaves out closed markets, and those without one of the keywords', async () => {
  const events = [
    event(),
    event({ slug: 'ipo', title: 'Quillbox IPO?' }),
    event({ slug: 'over', title: 'IPO', markets: [market({ closed: true })] }),
  ];
  expect((await postsOf(events, { targets: { polymarket_keywords: ['ipo'] } })).map(({ id }) => id)).toEqual(['ipo']);
});

test('reads a reply with pagination and no events as empty', async () => {
  expect(
    (await bench(() => ({ body: { pagination: { hasMore: false } } })).search('polymarket', 'direct')).posts,
  ).toEqual([]);
});

describe('later pages', () => {
  const paged = ({ url }) => ({
    body: { events: [event({ slug: `page-${url.searchParams.get('page')}` })], pagination: { hasMore: true } },
  });

  test('are not asked for when the first has nothing on the topic', async () => {
    const { search, requests } = bench(paged);
    await search('polymarket', 'direct', { text: 'gardening' });
    expect(requests).toHaveLength(1);
  });

  test('may stall without losing the others', async () => {
    const hangs = (url) => url.includes('page=2');
    const { search } = bench((request) => (hangs(request.url.href) ? 'hang' : paged(request)), {
      hangs,
      timeoutMs: 25,
    });
    const { posts, partial } = await search('polymarket', 'direct');
    expect(posts.map(({ id }) => id)).toEqual(['page-1', 'page-3']);
    expect(partial.state).toBe('timeout');
  });
});
