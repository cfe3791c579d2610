import { isPublicAddress, publicLookup } from '../../src/net/public-address.ts';
import { failureOf, memoryCache, newCall, newNetwork, serve, serveProxy } from './harness.ts';

// Other addresses appear only as arguments of pure functions. Whatever is requested leads to this test's own servers.

const UNTRUSTED = { untrusted: true };
const NOT_PUBLIC = { state: 'error', message: expect.stringContaining('not a public address') };
const toLoopback = async () => [{ address: '127.0.0.1', family: 4 }];

test('tells public addresses from the rest', () => {
  const others =
    '127.0.0.1 0.0.0.0 10.1.2.3 172.16.0.1 192.168.1.1 169.254.1.1 100.64.0.1 224.0.0.1 :: ::1 fe80::1 fd00::1';
  const disguised = '::ffff:10.0.0.1 ::a00:1 64:ff9b::a00:1 2002:a00:1:: nonsense';
  expect(`${others} ${disguised}`.split(' ').filter(isPublicAddress)).toEqual([]);
  expect(['93.184.216.34', '172.32.0.1', '2606:2800::1'].every(isPublicAddress)).toBe(true);
});

test('the lookup passes public answers on, and refuses a name with any private one', async () => {
  const ask = (addresses, options) =>
    new Promise((resolve) => {
      const lookup = publicLookup(async () => addresses.map((address) => ({ address, family: 4 })));
      lookup('post.test', options, (error, answer) => resolve(error ?? answer));
    });
  expect(await ask(['93.184.216.34'], {})).toBe('93.184.216.34');
  expect(await ask(['93.184.216.34'], { all: true })).toEqual([{ address: '93.184.216.34', family: 4 }]);
  expect(await ask(['93.184.216.34', '127.0.0.1'], { all: true })).toMatchObject(NOT_PUBLIC);
});

test.each(['127.0.0.1', '2130706433', '[::ffff:127.0.0.1]', 'localhost', 'post.test'])(
  '%s is not connected to',
  async (host) => {
    const server = await serve();
    const call = newNetwork(toLoopback)();
    expect(await failureOf(call.text(`http://${host}:${server.port}/`, UNTRUSTED))).toMatchObject(NOT_PUBLIC);
    expect(server.sockets).toEqual([]);
  },
);

test('behind a proxy, a name that resolves to a private address is refused, and an unknown one is left to the proxy', async () => {
  const proxy = await serveProxy();
  const settings = { HTTP_PROXY: proxy.url };
  expect(await failureOf(newNetwork(toLoopback)({ settings }).text('http://post.test/', UNTRUSTED))).toMatchObject(
    NOT_PUBLIC,
  );
  expect(proxy.sockets).toEqual([]);
  expect(await newCall({ settings }).text('http://post.test/', UNTRUSTED)).toBe('from the proxy');
});

test('each redirect is checked', async () => {
  const inner = await serve();
  const proxy = await serve((_request, response) => response.writeHead(302, { location: inner.url }).end());
  const call = newCall({ settings: { HTTP_PROXY: proxy.url } });
  expect(await failureOf(call.text('http://post.test/', UNTRUSTED))).toMatchObject(NOT_PUBLIC);
  expect([proxy.seen.length, inner.sockets]).toEqual([1, []]);
});

test('the cache does not hand over what a trusted request fetched', async () => {
  const { url } = await serve();
  const call = newCall({ cache: memoryCache() });
  await call.text(url);
  expect(await failureOf(call.text(url, UNTRUSTED))).toMatchObject(NOT_PUBLIC);
});
