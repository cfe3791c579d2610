/** Outside text as a short, harmless part of a message. */
export function excerpt(text: string, maxCharacters = 60): string {
  const clean = text
    .slice(0, maxCharacters * 4)
    .replace(/[\s\p{Cc}\p{Cf}]+/gu, ' ')
    .trim();
  const characters = [...clean];
  return characters.length > maxCharacters ? `${characters.slice(0, maxCharacters - 1).join('')}…` : clean;
}

export const quoted = (value: unknown): string =>
  typeof value === 'string' ? `"${excerpt(value)}"` : excerpt(JSON.stringify(value) ?? 'nothing');
