import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import Database from 'libsql';
import { openLibrary } from '../../src/store/library.ts';
import { scratch } from '../config/scratch.ts';

const WRITER = fileURLToPath(new URL('writer.ts', import.meta.url));

function startWriter(data, name, count) {
  const child = spawn(process.execPath, ['--import', 'tsx', WRITER, data, name, count], {
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  let output = '';
  child.stdout.on('data', (chunk) => {
    output += chunk;
  });
  return { child, ended: once(child, 'close').then(([code]) => ({ code, saved: output.split('\n').slice(0, -1) })) };
}

test('processes that create and fill one library at once, two of them killed, lose nothing that was saved', async () => {
  const data = scratch();
  const writers = [startWriter(data, 'a', 10), startWriter(data, 'b', 10)];
  for (const [name, afterMs] of [
    ['c', 7],
    ['d', 18],
  ]) {
    const writer = startWriter(data, name, 1e6);
    writer.child.stdout.once('data', () => setTimeout(() => writer.child.kill('SIGKILL'), afterMs));
    writers.push(writer);
  }
  const endings = await Promise.all(writers.map(({ ended }) => ended));
  expect(endings.map(({ code }) => code)).toEqual([0, 0, null, null]);

  const library = openLibrary({ data });
  const stored = library.list(1e6).map(({ run_id }) => run_id);
  expect(stored).toEqual(expect.arrayContaining(endings.flatMap(({ saved }) => saved)));
  for (const id of stored)
    expect([library.find(id).ranked_candidates.length, library.search(id, 99).length]).toEqual([40, 40]);
  const briefs = readdirSync(data).filter((name) => name.endsWith('.md'));
  expect(briefs.map((name) => readFileSync(join(data, name), 'utf8').split('\n')[0])).toEqual(
    expect.arrayContaining(stored),
  );
  expect(new Database(join(data, 'library.db')).prepare('PRAGMA integrity_check').all()).toEqual([
    { integrity_check: 'ok' },
  ]);
});
