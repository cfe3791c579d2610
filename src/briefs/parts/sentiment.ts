import { MOODS, type Mood, percentOf } from '../evidence/mood.ts';
import { figure } from '../wording.ts';

const CELLS = 20;

function barOf(mood: Mood): string {
  const positive = Math.round((CELLS * mood.positive) / mood.total);
  const negative = Math.min(CELLS - positive, Math.round((CELLS * mood.negative) / mood.total));
  return '█'.repeat(positive) + '▒'.repeat(CELLS - positive - negative) + '░'.repeat(negative);
}

export function sentimentLine(mood: Mood | null): string {
  if (!mood) return 'Too few comments to estimate it.';
  const shares = MOODS.map((label) => `${percentOf(mood, label)}% ${label}`).join(', ');
  return `${barOf(mood)} ${shares} (an estimate from the wording of ${figure(mood.total)} comments and posts).`;
}
