import { jsonIn } from '../../src/models/reply-json.ts';

test.each([
  [' {"a":1} ', { a: 1 }, null],
  ['<think>maybe {"a":0}</think>{"a":1}', { a: 1 }, null],
  ['```json\n{"a":"}\\"]"}\n```', { a: '}"]' }, 'wrapped'],
  ['Here [as asked] it is: [1,2]. Enjoy!', [1, 2], 'wrapped'],
  ['{"list":[{"a":1},{"a":2,"b":["x","y"', { list: [{ a: 1 }] }, 'cut-off'],
  ['```json\n[{"a":1},{"a":2}', [{ a: 1 }, { a: 2 }], 'cut-off'],
  ['[10,20,3', [10, 20], 'cut-off'],
])('%j', (reply, value, repair) => expect(jsonIn(reply)).toEqual([{ value, repair }]));

test.each(['', 'Sorry, no.', '{"list":[{"a":', '<think>{"a":1}'])('%j holds nothing whole', (reply) => {
  expect(jsonIn(reply)).toEqual([]);
});

test('endless nesting is given up', () => expect(jsonIn('['.repeat(500_000))).toEqual([]));

test('a reply cut anywhere gives only elements that were written in full', () => {
  const list = [{ text: 'a, "b" ]', ids: ['x', 'y'] }, { text: '{\\', score: 100 }, { score: 95 }];
  const whole = JSON.stringify({ list });
  for (let length = 0; length < whole.length; length++) {
    const found = jsonIn(whole.slice(0, length)).flatMap(({ value }) => value.list);
    expect(found).toEqual(list.filter((entry) => whole.slice(0, length).includes(JSON.stringify(entry))));
  }
});
