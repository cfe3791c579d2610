import { FetchFailure, type ProgramResult } from '../../domain/http.ts';
import type { ProgramName } from '../../domain/source-info.ts';
import { quotable } from './refusals.ts';

const REFUSED = /\b40[13]\b|log ?in|unauthori[sz]ed|authenticat|credentials|not a bot/i;
const THROTTLED = /\b429\b|too many requests|rate.?limit/i;
const UNREACHABLE =
  /name resolution|getaddrinfo|ENOTFOUND|ECONNREFUSED|connection refused|unable to connect|fetch failed/i;

/** Why a program ended badly, from its last words; null when it ended well. `refusal` says what a login wall means. */
export function endingFailure(
  program: ProgramName,
  { exitCode, timedOut, stderr }: ProgramResult,
  refusal: { fixHint: string; blocked?: boolean },
): FetchFailure | null {
  if (timedOut) {
    return new FetchFailure('timeout', `${program} did not finish in time.`, {
      fixHint: 'Try again later, or with --quick.',
    });
  }
  if (exitCode === 0) return null;
  const lastWords = quotable(stderr.trimEnd().split('\n').at(-1) ?? '');
  const message = `${program} failed${lastWords ? `: ${lastWords}` : ` with exit code ${exitCode}.`}`;
  if (THROTTLED.test(lastWords)) {
    return new FetchFailure('rate-limited', message, { fixHint: 'Try again in a few minutes.' });
  }
  if (REFUSED.test(lastWords)) return new FetchFailure('auth-failed', message, refusal);
  if (UNREACHABLE.test(lastWords)) {
    return new FetchFailure('unreachable', message, { retryable: true, fixHint: 'Check your network connection.' });
  }
  return new FetchFailure('error', message, {
    fixHint: `Update ${program}: old versions stop working as the site changes.`,
  });
}
