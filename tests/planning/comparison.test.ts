import { InputError } from '../../src/domain/errors.ts';
import { parseComparison } from '../../src/planning/comparison.ts';

test.each([
  ['Cursor vs VS Code', ['Cursor', 'VS Code'], null],
  ['VS Code vs. Cursor', ['VS Code', 'Cursor'], null],
  ['cursor vs vs code', ['cursor', 'vs code'], null],
  ['Cursor VS Code Llama', ['Cursor', 'Code Llama'], null],
  ['claude code vs codex vs cursor', ['claude code', 'codex', 'cursor'], null],
  ['what is the difference between bun and deno', ['bun', 'deno'], null],
  ['difference between Mac and PC for video editing', ['Mac', 'PC'], 'video editing'],
  ['Bun versus Deno for serverless', ['Bun', 'Deno'], 'serverless'],
  ['Cursor vs Copilot (for Python)', ['Cursor', 'Copilot'], 'Python'],
  ['compare Notion, Obsidian and Logseq for students', ['Notion', 'Obsidian', 'Logseq'], 'students'],
  ['Python compared to Go', ['Python', 'Go'], null],
  ['React vs Vue: which is better in 2026?', ['React', 'Vue'], null],
  ['which is better, Postgres vs MySQL', ['Postgres', 'MySQL'], null],
  ['should I use Tailwind vs Bootstrap', ['Tailwind', 'Bootstrap'], null],
  ['best editor: Zed vs Neovim', ['Zed', 'Neovim'], 'editor'],
  ['react vs vue performance', ['react', 'vue'], 'performance'],
  ['Codex vs Claude Code reddit', ['Codex', 'Claude Code'], null],
  ['Go vs Rust 2026', ['Go', 'Rust'], null],
  ['Server 2022 vs Server 2025', ['Server 2022', 'Server 2025'], null],
  ['C++ vs C# vs C', ['C++', 'C#', 'C'], null],
  ['GPT-5.2 vs GPT-52', ['GPT-5.2', 'GPT-52'], null],
  ['Best Buy vs Bank of America', ['Best Buy', 'Bank of America'], null],
  ['work from home vs office', ['work from home', 'office'], null],
  ['Bun vs Deno vs bun', ['Bun', 'Deno'], null],
  ['苹果vs华为', ['苹果', '华为'], null],
])('%j is a comparison', (topic, entities, context) => expect(parseComparison(topic)).toEqual({ entities, context }));

test.each([
  ...['VS Code extensions', 'best vs code extensions', 'CI/CD best practices', 'Drake vs Drake', 'drake vs. DRAKE'],
  ...['react vs ', 'vs', 'vs vue', 'Plants vs Zombies 3', 'debugging in VS 2022', 'compare prices', 'cvs pharmacy', ''],
])('%j is not', (topic) => expect(parseComparison(topic)).toBeNull());

test('seven entities pass, and eight are refused with the limit', () => {
  const names = ['Go', 'Rust', 'Zig', 'C', 'Java', 'Ruby', 'Perl', 'Lua'];
  expect(parseComparison(names.slice(0, 7).join(' vs ')).entities).toEqual(names.slice(0, 7));
  expect(() => parseComparison(names.join(' vs '))).toThrow(InputError);
  expect(() => parseComparison(names.join(' vs '))).toThrow(/8 things and the limit is 7/);
});
