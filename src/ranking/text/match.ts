import { termsOf } from './tokens.ts';

/** From 0, which means no match, to 1. */
export function topicMatcher(topic: string): (text: string) => number {
  const wanted = [...new Set(termsOf(topic))];
  return (text) => {
    const terms = new Set(termsOf(text));
    const share = wanted.filter((term) => terms.has(term)).length / (wanted.length || 1);
    return share > 0.5 ? share : 0;
  };
}
