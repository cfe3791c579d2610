import { createRequire } from 'node:module';

export interface Sentiment {
  label: 'positive' | 'negative' | 'neutral';
  /** From -1 to 1. */
  score: number;
}

interface Vader {
  SentimentIntensityAnalyzer: { polarity_scores(text: string): { compound: number } };
}

let vader: Vader | undefined;

export function sentimentOf(text: string): Sentiment {
  vader ??= createRequire(import.meta.url)('vader-sentiment') as Vader;
  const score = vader.SentimentIntensityAnalyzer.polarity_scores(text.slice(0, 1500)).compound;
  return { label: score >= 0.3 ? 'positive' : score <= -0.05 ? 'negative' : 'neutral', score };
}
