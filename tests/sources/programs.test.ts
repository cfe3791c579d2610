import { failureOf, GOOD, queryWith, routeOf, useBench } from './bench.ts';
import { searchOutputOf } from './replies.ts';
import { useStandIns } from './stand-ins.ts';

const bench = useBench();
const standIn = useStandIns();
const VIDEOS = searchOutputOf('yt-dlp', GOOD);
const DASHED = { text: '--exec $HOME; -v' };

test('yt-dlp gets a topic that starts with a dash as part of one argument, after --', async () => {
  const call = standIn('yt-dlp', { stdout: VIDEOS });
  await bench().search('youtube', 'yt-dlp', DASHED);
  expect(call.args().slice(-2)).toEqual(['--', 'ytsearch18:exec $HOME; v after:2026-02-28 before:2026-04-01']);
  expect(call.args()).toContain('--ignore-config');
  expect(call.env().join()).not.toContain('made-up');
});

test('bird gets it with no dash, and its two cookies and no other key', async () => {
  const call = standIn('bird', { stdout: '{"tweets":[]}' });
  await bench().search('x', 'bird', DASHED);
  expect(call.args()).toEqual(['search', 'exec $HOME; v since:2026-03-01 until:2026-04-01', '-n', '36', '--json']);
  expect(
    call
      .env()
      .filter((line) => line.includes('made-up'))
      .sort(),
  ).toEqual(['AUTH_TOKEN=made-up-auth-token', 'CT0=made-up-ct0-value']);
});

test('the videos printed before yt-dlp fails are kept', async () => {
  standIn('yt-dlp', { stdout: VIDEOS, stderr: 'ERROR: This video is private', exitCode: 1 });
  const { posts, partial } = await bench().search('youtube', 'yt-dlp');
  expect([posts.length, partial.detail]).toEqual([3, 'yt-dlp failed: ERROR: This video is private']);
});

test('so are those printed before it hangs, less the line it was cut off in', async () => {
  const ending = { exitCode: null, timedOut: true, stdout: `${VIDEOS}{"id":"cut`, stderr: '', files: {} };
  const programs = { run: async (_run, read) => read(ending) };
  const page = await routeOf('youtube', 'yt-dlp').search(queryWith(), { programs });
  expect([page.posts.length, page.malformed, page.partial.state]).toEqual([3, 0, 'timeout']);
});

test.each([
  ["ERROR: [youtube] a: Sign in to confirm you're not a bot", 'auth-failed', true],
  ['ERROR: [youtube] a: Sign in to confirm your age', 'error', undefined],
  ['ERROR: Unable to download API page: Temporary failure in name resolution', 'unreachable', undefined],
])('"%s" is %s', async (stderr, state, blocked) => {
  standIn('yt-dlp', { stderr, exitCode: 1 });
  const failure = await failureOf(bench().search('youtube', 'yt-dlp'));
  expect([failure.state, failure.options.blocked]).toEqual([state, blocked]);
});

test('a video with no captions is no failure', async () => {
  standIn('yt-dlp', {});
  const items = [{ item_id: 'video', url: 'https://www.youtube.com/watch?v=-ideo001001' }];
  expect(await routeOf('youtube', 'yt-dlp').enrich(items, bench().context)).toEqual({ video: {} });
});
