/** Messages may quote a service or a post, which must not be able to drive the terminal. */
const withoutControls = (text: string) => text.replace(/[^\P{Cc}\n]|\p{Bidi_Control}/gu, ' ');

/** Progress, warnings and errors go to stderr, so that stdout holds only the result. */
export function tell(message: string): void {
  process.stderr.write(`${withoutControls(message)}\n`);
}

export function warn(warnings: string[]): void {
  for (const warning of warnings) tell(`Warning: ${warning}`);
}

export function print(text: string): void {
  process.stdout.write(text.endsWith('\n') ? text : `${text}\n`);
}

export const printJson = (value: unknown): void => print(JSON.stringify(value, null, 2));

export function alignColumns(rows: string[][]): string[] {
  const cells = rows.map((row) => row.map((cell) => withoutControls(cell).replaceAll('\n', ' ')));
  const widthOf = (column: number) => Math.max(...cells.map((row) => row[column]?.length ?? 0));
  return cells.map((row) =>
    row
      .map((cell, column) => cell.padEnd(widthOf(column)))
      .join('  ')
      .trimEnd(),
  );
}

/** What every listing command prints: JSON, a table, or a sentence when there is nothing. */
export function printListing<Row>(
  rows: Row[],
  listing: { json?: boolean; empty: string; columns: Record<string, (row: Row) => string> },
): void {
  const cells = rows.map((row) => Object.values(listing.columns).map((cell) => cell(row)));
  if (listing.json) printJson(rows);
  else print(rows.length === 0 ? listing.empty : alignColumns([Object.keys(listing.columns), ...cells]).join('\n'));
}

const usesColor = (): boolean => !process.env.NO_COLOR && process.env.TERM !== 'dumb';

/** Markdown is wrapped and styled for a terminal, and left as it is for a pipe. */
export async function printMarkdown(markdown: string): Promise<void> {
  if (!process.stdout.isTTY) return print(markdown);
  const { forTerminal } = await import('../briefs/terminal.ts');
  print(forTerminal(markdown, { columns: process.stdout.columns || 80, color: usesColor(), links: usesColor() }));
}

export async function flushOutput(): Promise<void> {
  await Promise.all(
    [process.stdout, process.stderr].map((stream) => new Promise((resolve) => stream.write('', resolve))),
  );
}

/** As `2026-01-31 08:00`, in the user's zone. */
export const localTime = (iso: string): string => new Date(iso).toLocaleString('sv').slice(0, 16);
