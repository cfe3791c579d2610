import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { proxyFor } from '../../src/net/proxy.ts';
import { closedPort, failureOf, newCall, newNetwork, serve, serveProxy } from './harness.ts';

const SERVICE = 'https://service.test/';
const folder = mkdtempSync(join(tmpdir(), 'tls-'));
const [keyFile, certificateFile] = [join(folder, 'key.pem'), join(folder, 'certificate.pem')];

beforeAll(() => {
  const request = 'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -days 2 -subj /CN=service.test';
  const names = ['-addext', 'subjectAltName=DNS:service.test,IP:127.0.0.1'];
  execFileSync('openssl', [...request.split(' '), ...names, '-keyout', keyFile, '-out', certificateFile], {
    stdio: 'ignore',
  });
});
afterAll(() => rmSync(folder, { recursive: true }));

const serveTls = (handler = undefined) =>
  serve(handler, { key: readFileSync(keyFile), cert: readFileSync(certificateFile) });

test('tunnels with the proxy password, which the service never sees, and reuses the tunnel across calls', async () => {
  const service = await serveTls();
  const proxy = await serveProxy(service.port);
  const settings = { HTTPS_PROXY: `http://me:p%40ss@${proxy.host}`, NODE_EXTRA_CA_CERTS: certificateFile };
  const open = newNetwork();
  for (const page of [1, 2, 3]) {
    await open({ settings }).json(SERVICE + page);
    await new Promise(setImmediate);
  }
  expect(proxy.tunnels).toMatchObject([
    { target: 'service.test:443', headers: { 'proxy-authorization': `Basic ${btoa('me:p@ss')}` } },
  ]);
  expect(service.seen.map(({ headers }) => headers['proxy-authorization'])).toEqual([undefined, undefined, undefined]);
});

test('changed proxy and certificate settings apply to the next call', async () => {
  const service = await serveTls();
  const [first, second] = [await serveProxy(service.port), await serveProxy(service.port)];
  const open = newNetwork();
  const untrusted = await failureOf(open({ settings: { HTTPS_PROXY: first.url } }).json(SERVICE));
  expect([untrusted.state, untrusted.options]).toEqual([
    'unreachable',
    { fixHint: expect.stringContaining('NODE_EXTRA_CA_CERTS') },
  ]);
  await open({ settings: { HTTPS_PROXY: second.host, NODE_EXTRA_CA_CERTS: certificateFile } }).json(SERVICE);
  await failureOf(open({ settings: { HTTPS_PROXY: second.host } }).json(SERVICE));
  expect([first.tunnels.length, second.tunnels.length, service.seen.length]).toEqual([1, 2, 1]);
});

test('no key follows a redirect down to http', async () => {
  const service = await serveTls((_request, response) =>
    response.writeHead(302, { location: 'http://service.test/plain' }).end(),
  );
  const proxy = await serveProxy(service.port);
  const call = newCall({ settings: { HTTPS_PROXY: proxy.url, NODE_EXTRA_CA_CERTS: certificateFile } });
  expect(await call.text(SERVICE, { headers: { authorization: 'Bearer token' } })).toBe('from the proxy');
  expect(proxy.seen.map(({ url, headers }) => [url, headers.authorization])).toEqual([
    ['http://service.test/plain', undefined],
  ]);
});

test('a dead proxy is named without its password', async () => {
  const host = `127.0.0.1:${await closedPort()}`;
  expect(
    await failureOf(newCall({ settings: { HTTPS_PROXY: `http://me:secret@${host}` } }).json(SERVICE)),
  ).toMatchObject({
    state: 'unreachable',
    message: `Could not reach service.test through the proxy ${host}: the connection was refused`,
    options: { retryable: true },
  });
});

test.each([
  ['HTTP/1.1 502 Bad Gateway\r\n\r\n', true],
  ['HTTP/1.1 407 Who\r\n\r\n', false],
  ['', true],
])('a proxy that answers %j is asked once, and nothing is billed', async (answer, retryable) => {
  const proxy = await serve();
  let asked = 0;
  proxy.server.on('connect', (_request, socket) => {
    asked += 1;
    socket.end(answer);
  });
  const call = newCall({ settings: { HTTPS_PROXY: proxy.url } });
  const failure = await failureOf(call.json(SERVICE, { charge: { maxUsd: 0.1 } }));
  expect([failure.state, failure.options.retryable, asked, call.spent()]).toEqual(['unreachable', retryable, 1, {}]);
});

test('the timeout also ends a tunnel that never opens', async () => {
  const proxy = await serve();
  proxy.server.on('connect', () => {});
  const failure = await failureOf(newCall({ settings: { HTTPS_PROXY: proxy.url } }).json(SERVICE, { timeoutMs: 50 }));
  expect(failure.state).toBe('timeout');
});

test('a loopback server is not proxied', async () => {
  const [proxy, local] = [await serveProxy(), await serve()];
  await newCall({ settings: { HTTP_PROXY: proxy.url } }).json(local.url);
  expect([proxy.sockets.length, local.seen.length]).toEqual([0, 1]);
});

test('a certificate file that is missing is named as the cause', async () => {
  const service = await serveTls();
  const call = newCall({ settings: { NODE_EXTRA_CA_CERTS: join(folder, 'missing.pem') } });
  expect((await failureOf(call.json(`https://${service.host}`))).message).toMatch(
    /NODE_EXTRA_CA_CERTS.*cannot be read/,
  );
});

test.each([
  ['https://api.a.test', 'a.test', false],
  ['https://api.a.test', 'b.test, .A.test', false],
  ['https://a.test', '*.a.test', false],
  ['https://a.test', '*', false],
  ['https://a.test', 'a.test:443', false],
  ['http://192.0.2.7', '192.0.2.0/24', false],
  ['http://localhost:11434', '', false],
  ['https://nota.test', 'a.test', true],
  ['https://a.test', 'a.test:8080', true],
  ['https://a.test', '192.0.2.0/24,::1,', true],
])('%s with NO_PROXY=%s is proxied: %p', (url, NO_PROXY, proxied) => {
  expect(proxyFor(new URL(url), { HTTPS_PROXY: 'http://proxy.test', NO_PROXY }) !== null).toBe(proxied);
});

test('a proxy setting that is not an address is an error, not a direct connection', () => {
  expect(() => proxyFor(new URL(SERVICE), { HTTPS_PROXY: 'socks5://proxy.test' })).toThrow(
    /HTTPS_PROXY is not the address/,
  );
});
