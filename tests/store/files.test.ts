import { readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { basename, join } from 'node:path';
import fc from 'fast-check';
import { SetupError } from '../../src/domain/errors.ts';
import { fileStem, saveFile } from '../../src/store/files.ts';
import { fileWith, scratch } from '../config/scratch.ts';

const save = (folder, runId, content, extension = 'md') => saveFile({ folder, stem: 'bun', extension, runId, content });

test.each([
  ['Café: CI/CD?', null, 'cafe-ci-cd'],
  ['bun', '../../x', 'bun-x'],
  ['大模型 评测', null, '大模型-评测'],
  ['word '.repeat(60), null, 'word-'.repeat(12).slice(0, -1)],
  ['🙂', '', 'brief'],
  ['NUL', null, 'nul-brief'],
])('names a file safely (%#)', (topic, suffix, stem) => {
  expect(fileStem(topic, suffix)).toBe(stem);
});

test('any topic and suffix give a short name with no path in it', () => {
  const text = fc.string({ unit: 'binary', maxLength: 300, size: 'max' });
  const property = fc.property(text, text, (topic, suffix) => {
    const stem = fileStem(topic, suffix);
    return Buffer.byteLength(stem) <= 91 && /^[^-./\\:\0][^./\\:\0]*$/.test(stem);
  });
  fc.assert(property, { seed: 1 });
});

test('creates a private folder and file, and leaves nothing else', () => {
  const folder = join(scratch(), 'briefs');
  const path = save(folder, 'run-1', 'Text');
  expect([readdirSync(folder), readFileSync(path, 'utf8')]).toEqual([
    ['bun.md'],
    'Text\n\n<!-- last30days run run-1 -->\n',
  ]);
  expect([folder, path].map((made) => statSync(made).mode & 0o777)).toEqual([0o700, 0o600]);
});

test.each(['md', 'html', 'json'])("a run replaces its own .%s file, and never another's", (extension) => {
  const folder = scratch({ [`bun.${extension}`]: 'My notes' });
  const write = (run_id, take) => save(folder, run_id, JSON.stringify({ run_id, take }, null, 2), extension);
  const [first, second] = [write('run-1', 'old'), write('run-2', 'other')];
  expect(basename(first)).toMatch(/^bun-[0-9a-f]{6}\./);
  expect([write('run-1', 'new'), readdirSync(folder).length]).toEqual([first, 3]);
  const contents = [join(folder, `bun.${extension}`), first, second].map((path) => readFileSync(path, 'utf8'));
  expect(contents).toEqual(['My notes', expect.stringContaining('"new"'), expect.stringContaining('"other"')]);
  rmSync(join(folder, `bun.${extension}`));
  expect(write('run-1', 'last')).toBe(first);
});

test('a folder that cannot be written is a fault of the set-up', () => {
  expect(() => save(fileWith(''), 'run-1', '')).toThrow(SetupError);
});
