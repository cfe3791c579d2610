import { sampleRoute } from '../../src/sources/sample.ts';
import { NOW, queryWith } from './bench.ts';

const SAMPLED = ['hackernews', 'reddit', 'x', 'youtube', 'github', 'polymarket'];
// With no `http` and no `programs`, any I/O would throw.
const context = { now: NOW };
const postsOf = async (source, changes = {}) => (await sampleRoute(source).search(queryWith(changes), context)).posts;

test.each(SAMPLED)('%s has made-up posts on the topic, inside any window', async (source) => {
  for (const window of [
    { from: '2026-03-30', to: '2026-03-31' },
    { from: '2024-01-01', to: '2024-12-31' },
  ]) {
    const posts = await postsOf(source, { text: 'C++ {tool} $&', window });
    expect(posts.length).toBeGreaterThan(0);
    for (const { title, body, url, author, published } of posts) {
      expect(`${title} ${body}`).toContain('C++ {tool} $&');
      expect(new URL(url).host).toBe('example.com');
      expect(author ?? 'sample_user_0').toMatch(/^sample_user_\d+$/);
      expect(published >= window.from && published < window.to).toBe(true);
    }
  }
});

test('one story is on several sources', async () => {
  const links = await Promise.all(
    ['hackernews', 'reddit', 'x'].map(async (source) => (await postsOf(source))[0].metadata.link),
  );
  expect(new Set(links)).toEqual(new Set([expect.stringContaining('example.com')]));
});

test('a topic always gets the same sample, and another topic another', async () => {
  const sampleOf = async (text) =>
    (await postsOf('hackernews', { text })).map(({ title, engagement }) => [title.replace(text, ''), engagement]);
  expect(await sampleOf('alpha')).toEqual(await sampleOf('alpha'));
  expect(await sampleOf('alpha')).not.toEqual(await sampleOf('beta'));
});

test('threads have comments and videos have captions, on the topic', async () => {
  const extrasOf = async (source) =>
    (await sampleRoute(source).enrich([{ item_id: 'a', url: (await postsOf(source))[0].url }], context)).a;
  expect((await extrasOf('reddit')).comments[0].text).toContain('quillbox');
  expect((await extrasOf('youtube')).captions).toContain('quillbox');
});

test('other sources have no sample', () => {
  expect([sampleRoute('web'), sampleRoute('constructor')]).toEqual([null, null]);
});
