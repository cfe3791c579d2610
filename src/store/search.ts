import type { Connection } from './database.ts';
import type { Finding } from './findings.ts';
import { excerptAround, matchExpression, phrasesOf } from './search-text.ts';

/** Scoring is the slow part, so a word that is in most of a large library is ranked among its newest matches. */
const MATCHES_SCORED = 5000;
/** Title, text, topic. */
const SCORE = 'bm25(finding_words, 4, 1, 0.5)';

export interface SearchHit extends Omit<Finding, 'text'> {
  run_id: string;
  topic: string;
  excerpt: string;
  /** The post is made up. */
  mock: boolean;
}

export function searchFindings(db: Connection, query: string, limit: number): SearchHit[] {
  const phrases = phrasesOf(query);
  if (phrases.length === 0) return [];
  const among = (scored: number) =>
    db.all<Omit<SearchHit, 'excerpt'> & Finding & { matches: number }>(
      `WITH matches AS MATERIALIZED (
         SELECT rowid AS id, ${SCORE} AS score FROM finding_words WHERE finding_words MATCH ? ORDER BY rowid DESC LIMIT ?
       ), best AS (
         SELECT max(id) AS id, min(score) AS score FROM matches JOIN findings USING (id)
         GROUP BY url ORDER BY 2, 1 DESC LIMIT ?
       )
       SELECT run_id, topic, date, title, url, source, text, mock, (SELECT count(*) FROM matches) AS matches
       FROM best JOIN findings USING (id) JOIN runs ON runs.id = findings.run ORDER BY score, best.id DESC`,
      matchExpression(phrases),
      scored,
      limit,
    );
  const newest = among(MATCHES_SCORED);
  const mayHaveMissed = newest.length < limit && newest[0]?.matches === MATCHES_SCORED;
  return (mayHaveMissed ? among(-1) : newest).map(({ text, mock, matches: _, ...hit }) => ({
    ...hit,
    excerpt: excerptAround(text, phrases),
    mock: Boolean(mock),
  }));
}
