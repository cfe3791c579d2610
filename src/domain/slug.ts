const SLUG_CHARACTERS = 24;

/** A few ASCII words of a topic, for an id that people type and Temporal's queries quote. */
export function slugOf(topic: string): string {
  const words = topic
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .toLowerCase()
    .match(/[a-z0-9]+/g) ?? ['topic'];
  return words.join('-').slice(0, SLUG_CHARACTERS).replace(/-$/, '');
}
