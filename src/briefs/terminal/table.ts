import { type Line, lineWidth, type Span, wordsOf, wrap } from './wrap.ts';

const GAP = ' │ ';
const NARROWEST = 18;

/** Narrow columns keep their width and the rest share what is left. Null when that is too little to read. */
function columnWidths(rows: Span[][][], columns: number): number[] | null {
  const natural = (rows[0] ?? []).map((_, column) => Math.max(1, ...rows.map((row) => lineWidth(row[column] ?? []))));
  let room = columns - GAP.length * (natural.length - 1);
  let share = room;
  for (const [settled, width] of natural.toSorted((a, b) => a - b).entries()) {
    share = Math.floor(room / (natural.length - settled));
    if (width > share) break;
    room -= width;
  }
  const widths = natural.map((width) => Math.min(width, share));
  const overflows = (cell: Span[], column: number) =>
    wordsOf(cell).some((word) => word.some((span) => span.unbreakable) && lineWidth(word) > (widths[column] ?? 0));
  const isCramped = natural.some((width) => width > share) && share < NARROWEST;
  return isCramped || rows.some((row) => row.some(overflows)) ? null : widths;
}

function gridRow(row: Span[][], widths: number[]): Line[] {
  const cells = widths.map((width, column) => wrap(row[column] ?? [], width));
  return Array.from({ length: Math.max(...cells.map((cell) => cell.length)) }, (_, index) =>
    cells.flatMap((cell, column) => {
      const line = cell[index] ?? [];
      const padding = ' '.repeat(Math.max(0, (widths[column] ?? 0) - lineWidth(line)));
      return column === widths.length - 1 ? line : [...line, { text: padding }, { text: GAP, dim: true }];
    }),
  );
}

/** Each row as its own small list, for a terminal too narrow for the grid. */
function stacked([header = [], ...rows]: Span[][][], columns: number): Line[] {
  return rows.flatMap(([name = [], ...cells], index) => [
    ...(index ? [[]] : []),
    ...wrap(
      name.map((span) => ({ ...span, bold: true })),
      columns,
    ),
    ...cells.flatMap((cell, column) =>
      wrap([...(header[column + 1] ?? []), { text: ': ' }, ...cell], columns - 4).map((line, row) => [
        { text: row ? '    ' : '  ' },
        ...line,
      ]),
    ),
  ]);
}

/** The first row is the header. */
export function tableLines(rows: Span[][][], columns: number): Line[] {
  const widths = columnWidths(rows, columns);
  if (!widths) return stacked(rows, columns);
  const rule: Line = [{ text: widths.map((width) => '─'.repeat(width)).join('─┼─'), dim: true }];
  const laidOut = rows.map((row) => gridRow(row, widths));
  const isTall = laidOut.some((lines) => lines.length > 1);
  return laidOut.flatMap((lines, index) => (index === 1 || (index > 1 && isTall) ? [rule, ...lines] : lines));
}
