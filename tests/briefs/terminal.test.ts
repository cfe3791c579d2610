import { stripVTControlCharacters } from 'node:util';
import { render } from '../../src/briefs/render.ts';
import { widthOf } from '../../src/briefs/terminal/width.ts';
import { forTerminal } from '../../src/briefs/terminal.ts';
import { comparisonOf, sampleReport } from './reports.ts';

const plain = (markdown, columns = 40) => forTerminal(markdown, { columns, color: false, links: false });
// biome-ignore lint/suspicious/noControlCharactersInRegex: a terminal link is made of them
const visible = (text) => stripVTControlCharacters(text.replace(/\x1b\]8;;[^\x1b]*\x1b\\/g, ''));

test.each([30, 60, 80, 140])('no line is wider than %i columns', (columns) => {
  for (const report of [sampleReport(), comparisonOf()]) {
    const lines = visible(forTerminal(render(report, 'md'), { columns, color: true, links: true })).split('\n');
    expect(lines.filter((line) => widthOf(line) > columns)).toEqual([]);
  }
});

test('wide characters take two cells, and wrap with no spaces', () => {
  expect(['大模型', '👩‍💻', 'e\u0301', 'abc'].map(widthOf)).toEqual([6, 2, 1, 3]);
  expect(plain('模'.repeat(25), 20)).toBe(`${'模'.repeat(10)}\n${'模'.repeat(10)}\n${'模'.repeat(5)}\n`);
});

test('lists hang, and Markdown marks are gone', () => {
  expect(plain('## Title\n\n1. **One** two \\[three\\] four five six\n   - seven', 20)).toBe(
    'Title\n\n1. One two [three]\n   four five six\n   • seven\n',
  );
});

test('links are clickable, and close on each line', () => {
  const text = forTerminal('[one two three four five](https://example.com/a)', {
    columns: 20,
    color: false,
    links: true,
  });
  const linked = (words) => `\x1b]8;;https://example.com/a\x1b\\${words}\x1b]8;;\x1b\\\n`;
  expect(text).toBe(linked('one two three four') + linked('five'));
});

test('without links every address is printed whole, and there is no escape code', () => {
  const markdown = render(comparisonOf(), 'brief');
  const text = plain(markdown, 24);
  for (const [, url] of markdown.matchAll(/\]\((http[^)]+)\)/g)) expect(text).toContain(`<${url}>`);
  expect(text).not.toContain('\x1b');
});

test('colour makes bold text bold', () => {
  expect(forTerminal('**One** two', { columns: 40, color: true, links: false })).toBe('\x1b[1mOne\x1b[22m two\n');
});

test('a table is a grid where it fits, and a list where it does not', () => {
  const table = '| Name | A | B |\n| --- | --- | --- |\n| 模型 | yes \\| no | maybe so |';
  expect(plain(table)).toBe('Name │ A        │ B\n─────┼──────────┼─────────\n模型 │ yes | no │ maybe so\n');
  expect(plain(table, 20)).toBe('模型\n  A: yes | no\n  B: maybe so\n');
});
