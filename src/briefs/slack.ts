import { markdownParser } from './parser.ts';

type Token = ReturnType<ReturnType<typeof markdownParser>['parse']>[number];

/** Slack cuts a message at 40,000 characters, wherever that falls. */
const MOST_CHARACTERS = 30_000;
const CUT = '_The rest is in the saved brief._';
const MARKS: Record<string, string> = {
  strong_open: '*',
  strong_close: '*',
  em_open: '_',
  em_close: '_',
  link_close: '>',
  softbreak: '\n',
  hardbreak: '\n',
};
const AFTER: Record<string, string> = {
  heading_open: '*',
  heading_close: '*\n\n',
  bullet_list_close: '\n',
  ordered_list_close: '\n',
  th_close: ' | ',
  td_close: ' | ',
  tr_close: '\n',
  table_close: '\n',
};

/** Every mention and link in Slack begins with `<`. */
const escaped = (text: string): string => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');

/** Slack has no escape for its formatting marks, but ignores one that stands between zero-width spaces. */
const literal = (text: string): string =>
  escaped(text)
    .replace(/[*~`]|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])/gu, '\u200b$&\u200b')
    .replace(/@(?=channel|here|everyone)/gi, '@\u200b');

function inline(token: Token): string {
  if (token.type === 'link_open') return `<${escaped(String(token.attrGet('href')))}|`;
  if (token.type === 'code_inline') return `\`${escaped(token.content)}\``;
  return MARKS[token.type] ?? literal(token.content);
}

function block(token: Token): string {
  if (token.type === 'inline') return (token.children ?? []).map(inline).join('');
  if (token.type === 'list_item_open') return token.info ? `${token.info}. ` : '• ';
  if (token.type === 'paragraph_close') return token.hidden ? '\n' : '\n\n';
  return AFTER[token.type] ?? (token.content && `${literal(token.content)}\n`);
}

/** Our Markdown as Slack's mrkdwn, in which a post's text can neither mention anyone nor make a labelled link. */
export function forSlack(markdown: string): string {
  const text = markdownParser().parse(markdown, {}).map(block).join('').replaceAll(' | \n', '\n').trim();
  if (text.length <= MOST_CHARACTERS) return text;
  return `${text.slice(0, Math.max(0, text.lastIndexOf('\n', MOST_CHARACTERS))).trimEnd()}\n\n${CUT}`;
}
