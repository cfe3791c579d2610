const ADDRESS = /https?:\/\/[^\s/]*(\S*)/gi;
const SLUG = /(?<![a-z\d])[a-z]{2,}(?:[-_+][a-z]+(?![a-z\d]))+/gi;
const MAX_PATH_CHARS = 300;
const HASHTAG = /#\w+/g;

export const splitCamelCase = (text: string): string =>
  text.replace(/(?<=\p{Ll})(?=\p{Lu})|(?<=\p{L})(?=20\d\d\b)/gu, ' ');

/** Only the words that people wrote: an address gives way to the words of its path, and `#BigNews` comes apart. */
export const proseOf = (text: string): string =>
  text
    .replace(
      ADDRESS,
      (_, path: string) => ` ${(path.slice(0, MAX_PATH_CHARS).split(/[?#]/)[0]?.match(SLUG) ?? []).join(' ')} `,
    )
    .replace(HASHTAG, splitCamelCase);
