const LONGEST_WORD = 100;

/** The choice that `word` is most likely a slip for, in any letter case. Null when none is close. */
export function nearest<Choice extends string>(word: string, choices: readonly Choice[]): Choice | null {
  if (word.length > LONGEST_WORD) return null;
  const typed = word.toLowerCase();
  const allowed = Math.min(3, Math.floor((typed.length + 1) / 4));
  const [closest] = choices
    .map((choice) => ({ choice, edits: editsBetween(typed, choice.toLowerCase()) }))
    .filter(({ edits }) => edits <= allowed)
    .sort((a, b) => a.edits - b.edits);
  const completions = choices.filter((choice) => typed.length >= 3 && choice.toLowerCase().startsWith(typed));
  return closest?.choice ?? (completions.length === 1 ? (completions[0] ?? null) : null);
}

/** What to say after naming something unknown. */
export function suggestion(word: string, choices: readonly string[]): string {
  const near = nearest(word, choices);
  return near ? `Did you mean "${near}"?` : `Choose from ${choices.join(', ')}.`;
}

/** Two swapped neighbours count as one edit. */
function editsBetween(a: string, b: string): number {
  const rows: number[][] = [];
  const at = (i: number, j: number): number => rows[i]?.[j] ?? Number.POSITIVE_INFINITY;
  for (let i = 0; i <= a.length; i += 1) {
    const row = [i];
    rows.push(row);
    for (let j = 1; j <= b.length; j += 1) {
      const replaced = at(i - 1, j - 1) + (a[i - 1] === b[j - 1] ? 0 : 1);
      const swapped = a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1] ? at(i - 2, j - 2) + 1 : replaced;
      row.push(Math.min(replaced, swapped, at(i - 1, j) + 1, at(i, j - 1) + 1));
    }
  }
  return at(a.length, b.length);
}
