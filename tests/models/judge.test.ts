import { judgeWithModel } from '../../src/models/judge.ts';
import { completion, KEY, modelList, modelServer, refusal } from './model-server.ts';

const inputOf = (count) => ({
  topic: 'zig',
  question: 'What of zig?',
  candidates: Array.from({ length: count }, (_, index) => ({
    candidate_id: `c${index + 1}`,
    source: 'reddit',
    title: 'A long title. '.repeat(20),
    snippet: 'A long passage. '.repeat(90),
    metadata: { top_comments: [{ text: 'A long comment. '.repeat(30) }], suspicious: index === 0 },
  })),
});
const idsIn = (json) => [...json.messages[1].content.matchAll(/^\[(\w+)\]/gm)].map(([, id]) => id);
const scoring = ({ json }) =>
  json
    ? completion(JSON.stringify({ scores: idsIn(json).map((id) => ({ id, relevance: 80, wit: 5 })) }), {})
    : modelList('small-chat');
const openai = { OPENAI_API_KEY: KEY };
const two = { GOOGLE_API_KEY: KEY, ...openai };
const judged = async (text) => judgeWithModel(inputOf(2), (await modelServer(() => completion(text))).context(openai));

test('the best 60 are judged in batches, side by side once the provider has answered', async () => {
  const server = await modelServer(async (request) => {
    // This would never end if the later batches waited for each other.
    if (server.requests.length > 1) await server.received(4);
    return scoring(request);
  });
  const { value, warnings } = await judgeWithModel(inputOf(75), server.context(openai));
  expect(value).toEqual(
    Array.from({ length: 60 }, (_, index) => ({ candidate_id: `c${index + 1}`, relevance: 80, wit: 5 })),
  );
  expect([server.requests.length, warnings]).toEqual([4, []]);
  expect(server.requests[0].json.messages[1].content).toContain('[c1] [SUSPICIOUS-SNIPPET] (reddit) A long title');
});

test.each([
  [{ SURF_API_KEY: KEY }, 0.1],
  [{ GOOGLE_API_KEY: KEY }, 0.1],
  [openai, 0.1],
  [{ XAI_API_KEY: KEY }, 0.1],
  [{ OPENROUTER_API_KEY: KEY }, 0.1],
  [{ ANTHROPIC_API_KEY: KEY }, 0.1],
  [{ ...openai, LAST30DAYS_RERANK_MODEL: 'some-large-model' }, 0.25],
  [{ OPENAI_BASE_URL: 'http://localhost:11434/v1' }, 0],
])('with %j, 60 long posts at their highest price fit $%d', async (settings, allowanceUsd) => {
  const { value, warnings } = await judgeWithModel(
    inputOf(60),
    (await modelServer(scoring)).context(settings, { allowanceUsd }),
  );
  expect([value.length, warnings]).toEqual([60, []]);
});

test('a provider with a bad key is asked once, not once for each batch', async () => {
  const server = await modelServer((request) =>
    request.host === 'api.openai.com' ? scoring(request) : refusal(401, 'No'),
  );
  const answer = await judgeWithModel(inputOf(60), server.context(two));
  expect([answer.value.length, answer.provider, answer.warnings.length]).toEqual([60, 'openai', 1]);
  expect(server.requests.filter(({ host }) => host !== 'api.openai.com')).toHaveLength(1);
});

test('only a batch with a bad reply goes to the next provider', async () => {
  const server = await modelServer((request) =>
    request.host !== 'api.openai.com' && idsIn(request.json).includes('c1') ? completion('null') : scoring(request),
  );
  expect((await judgeWithModel(inputOf(45), server.context(two))).value).toHaveLength(45);
  expect(server.requests.filter(({ host }) => host === 'api.openai.com')).toHaveLength(1);
});

test('unknown ids, repeats and impossible scores are ignored, with a warning', async () => {
  const entries = [
    { id: '[c1]', relevance: '70' },
    { id: 'c1', relevance: 1 },
    { id: 'c2', relevance: 900 },
    { id: 'c99', relevance: 100 },
  ];
  expect(await judged(JSON.stringify(entries))).toMatchObject({
    value: [{ candidate_id: 'c1', relevance: 70, wit: null }],
    warnings: [expect.stringMatching(/Ignored 3/), expect.stringMatching(/scored 1 of 2/)],
  });
});

test('a score that was cut off is not read as a smaller one', async () => {
  const { value } = await judged('{"scores":[{"id":"c1","relevance":90,"wit":0},{"id":"c2","relevance":9');
  expect(value).toEqual([{ candidate_id: 'c1', relevance: 90, wit: 0 }]);
});

test.each(['null', '[]', '{"scores":[{"id":"c99","relevance":50}]}', '[{"id":"c1","relevance":null}]'])(
  '%s is left to the local scores',
  async (text) =>
    expect(await judged(text)).toMatchObject({ value: null, warnings: [expect.stringMatching(/could not judge/)] }),
);

test('no candidates, no request', async () => {
  const server = await modelServer(scoring);
  expect([(await judgeWithModel(inputOf(0), server.context(openai))).value, server.requests]).toEqual([null, []]);
});
