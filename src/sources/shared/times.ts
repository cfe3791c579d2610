/** From epoch seconds or an ISO time. */
export function isoOf(time: string | number | null): string | undefined {
  const instant = new Date(typeof time === 'number' ? time * 1000 : (time ?? Number.NaN));
  return Number.isNaN(instant.getTime()) ? undefined : instant.toISOString();
}
