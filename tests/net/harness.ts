import { once } from 'node:events';
import { createServer } from 'node:http';
import { createServer as createTlsServer } from 'node:https';
import { connect } from 'node:net';
import { createNetwork } from '../../src/net/network.ts';

const cleanups = [];
afterEach(() => Promise.all(cleanups.splice(0).map((cleanup) => cleanup())));

async function listen(server) {
  const sockets = [];
  server.on('connection', (socket) => sockets.push(socket.on('error', () => {})));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  cleanups.push(() => {
    for (const socket of sockets) socket.destroy();
    server.close();
  });
  const { port } = server.address();
  return { port, host: `127.0.0.1:${port}`, sockets };
}

/** A loopback server that records what it is sent. A handler that never ends the response makes it hang. */
export async function serve(handler = (_request, response) => response.end('{}'), tls = undefined) {
  const seen = [];
  const waiting = [];
  const answer = async (request, response) => {
    const body = Buffer.concat(await request.toArray()).toString();
    seen.push({ method: request.method, url: request.url, headers: request.headers, body, response, at: Date.now() });
    handler(request, response, seen.length);
    for (const wake of waiting.splice(0)) wake();
  };
  const server = tls ? createTlsServer(tls, answer) : createServer(answer);
  const address = await listen(server);
  const received = async (count) => {
    while (seen.length < count) await new Promise((resolve) => waiting.push(resolve));
  };
  return { ...address, server, seen, received, url: `http://${address.host}` };
}

export const answering = (status, headers = {}, body = '') =>
  serve((_request, response) => response.writeHead(status, headers).end(body));

export const hanging = () => serve(() => {});

/** Tunnels every CONNECT to one loopback port, whatever host it names, and answers plain requests itself. */
export async function serveProxy(targetPort = 0) {
  const proxy = await serve((_request, response) => response.end('from the proxy'));
  const tunnels = [];
  proxy.server.on('connect', (request, socket) => {
    tunnels.push({ target: request.url, headers: request.headers });
    const upstream = connect(targetPort, '127.0.0.1', () => {
      socket.write('HTTP/1.1 200 OK\r\n\r\n');
      socket.pipe(upstream).pipe(socket);
    });
    upstream.on('error', () => socket.destroy());
  });
  return { ...proxy, tunnels };
}

export async function closedPort() {
  const server = createServer();
  const { port } = await listen(server);
  await once(server.close(), 'close');
  return port;
}

export function memoryCache() {
  const entries = new Map();
  return {
    entries,
    get: (key, notBeforeMs) => (entries.get(key)?.at >= notBeforeMs ? entries.get(key).value : undefined),
    put: (key, value) => entries.set(key, { value, at: Date.now() }),
  };
}

/** Gives the function that opens calls on one new network, in which no name resolves unless a test says so. */
export function newNetwork(resolve = () => Promise.reject(Object.assign(new Error(), { code: 'ENOTFOUND' }))) {
  const network = createNetwork(resolve);
  cleanups.push(() => network.close());
  return (options = {}) => {
    const controller = new AbortController();
    const call = network.open({
      settings: {},
      runId: 'run-1',
      account: 'web/surf',
      allowanceUsd: 1,
      signal: controller.signal,
      deadlineMs: Date.now() + 60_000,
      cache: null,
      freshSinceMs: 0,
      ...options,
    });
    const text = (url, request = {}) => call.http.request({ url, ...request }, (reply) => reply.text());
    const json = (url, request = {}) => call.http.request({ url, ...request }, (reply) => reply.json());
    return { ...call, text, json, abort: (reason) => controller.abort(reason) };
  };
}

export const newCall = (options = {}) => newNetwork()(options);

export const failureOf = (promise) =>
  promise.then(
    (value) => Promise.reject(new Error(`Expected a failure, but got ${JSON.stringify(value)}`)),
    (error) => error,
  );
