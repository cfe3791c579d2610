/** A colour code, a control character or an invisible one. The joiners stay: emoji and Persian are spelt with them. */
const UNSAFE = /(?:(?!\s)\p{Cc}\[[\d;]{0,20}m|(?!\u200C|\u200D)[\s\p{Cc}\p{Cf}])+/gu;

/** Outside text as a short, harmless part of a message. */
export function excerpt(text: string, maxCharacters = 60): string {
  const clean = text
    .slice(0, maxCharacters * 4)
    .replace(UNSAFE, ' ')
    .trim();
  const characters = [...clean];
  return characters.length > maxCharacters ? `${characters.slice(0, maxCharacters - 1).join('')}…` : clean;
}

/** A list or an object is only named, since it may be of any size and depth. */
export function quoted(value: unknown): string {
  if (typeof value === 'string') return `"${excerpt(value)}"`;
  if (typeof value !== 'object' || value === null) return String(value);
  return Array.isArray(value) ? 'a list' : 'an object';
}

export const asSentence = (text: string): string => (/[.!?…。！？]["'”’)]?$/.test(text) ? text : `${text}.`);
