/** More than a brief keeps, since comments written after the window are dropped later. */
export const COMMENTS_PER_POST = 12;

/** From epoch seconds or an ISO time. */
export function isoOf(time: string | number | null): string | undefined {
  const instant = new Date(typeof time === 'number' ? time * 1000 : (time ?? Number.NaN));
  return Number.isNaN(instant.getTime()) ? undefined : instant.toISOString();
}
