import { PAGE_CHARACTERS, pageOf } from '../../src/mcp/pages.ts';

const allPages = (whole) => Array.from({ length: pageOf(whole, 1).pages }, (_, index) => pageOf(whole, index + 1).text);

test.each([
  ['paragraphs', '- [A title](https://example.com/1)\n  - A comment\n\n'.repeat(2000), /comment\n\n$/],
  ['lines', '- [A title](https://example.com/1)\n'.repeat(2000), /\)\n$/],
  ['one long word', `a${'😀'.repeat(40_000)}`, /😀$/],
])('pages of %s are small, end cleanly and lose nothing', (_, whole, ending) => {
  const pages = allPages(whole);

  expect(pages.length).toBeGreaterThan(2);
  expect(pages.join('') === whole).toBe(true);
  for (const page of pages) {
    expect(page.length).toBeLessThanOrEqual(PAGE_CHARACTERS);
    expect(page.slice(-20)).toMatch(ending);
  }
});

test('a page past the end names the last one', () => {
  expect(() => pageOf('short', 2)).toThrow('The last page is 1.');
});
