import assert from 'node:assert/strict';
import { replyOf } from '../../src/net/reply.ts';
import { SOURCES } from '../../src/sources/registry.ts';

export const routeOf = (path: string) => {
  const [source, route] = path.split('/');
  return SOURCES.find(({ name }) => name === source).routes.find(({ name }) => name === route);
};

const LOGIN = JSON.stringify({ access_token: 'token', accessJwt: 'token', refreshJwt: 'token' });

/** Answers with `body`, as a reply or as a program's output. Addresses that hold a key of `others` get its value. */
export function replaying(body: string, others: Record<string, string> = {}, day = '2026-08-20') {
  const bodies = Object.entries({ access_token: LOGIN, createSession: LOGIN, ...others });
  return {
    settings: {},
    now: Date.parse(day),
    http: {
      async request({ url }, read) {
        const answer = bodies.find(([part]) => url.includes(part))?.[1] ?? body;
        return read(replyOf({ status: 200, url, headers: {}, bytes: Buffer.from(answer) }));
      },
    },
    programs: {
      run: async (_run, read) =>
        read({ exitCode: 0, timedOut: false, stdout: body, stderr: '', files: { 'a.en.vtt': body } }),
    },
  };
}

export function search(path: string, context, changes = {}) {
  const query = { text: 'topic', window: null, depth: 'quick', keep: 6, primary: false, scope: 'topic', targets: {} };
  return routeOf(path).search({ ...query, ...changes }, context);
}

/** Compares only the fields that `expected` has. A regular expression is matched. */
export function assertHas(actual, expected, path = 'value') {
  if (expected instanceof RegExp) return assert.match(actual, expected, path);
  if (expected === null || typeof expected !== 'object')
    return assert.equal(actual, expected, `${path} is ${actual}, not ${expected}`);
  for (const [key, value] of Object.entries(expected)) assertHas(actual?.[key], value, `${path}.${key}`);
}
