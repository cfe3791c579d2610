const ASSIGNMENT = /^(?:(?:export|setx?)\s+|\$env:)?([A-Za-z_][\w-]*)\s*[=:](.*)$/i;
const COMMENT = /^(?:$|#|;|\/\/|rem\s|\[.*\]$)/i;
const QUOTED = /^(?:"(.*?)"|'(.*?)'|[“”„](.*?)[“”]|[‘’](.*?)[‘’])[\s;]*(?:#.*)?$/;
/** What an installer or a template leaves where a value should have gone. */
const PLACEHOLDER = /^(?:\$\{.*\}|<.*>)$/;
const LONGEST_LINE = 20_000;

export const isSet = (value: string | undefined): value is string =>
  Boolean(value?.trim()) && !PLACEHOLDER.test(value?.trim() ?? '');

/** Names come back in upper case. As in a shell, the last line that names a setting wins. */
export function parseEnvFile(text: string): { values: Map<string, string>; badLines: number[] } {
  const values = new Map<string, string>();
  const badLines: number[] = [];
  // Keys copied from a web page bring invisible characters with them.
  const lines = text.replace(/\p{Cf}/gu, '').split(/\r\r?\n|[\r\n]/);
  lines.forEach((untrimmed, index) => {
    const line = untrimmed.trim();
    if (COMMENT.test(line)) return;
    const [, name, written = ''] = (line.length <= LONGEST_LINE && ASSIGNMENT.exec(line)) || [];
    const value = unquoted(written);
    if (name && value !== null) values.set(name.toUpperCase().replaceAll('-', '_'), value);
    else badLines.push(index + 1);
  });
  return { values, badLines };
}

/** Null when a quote is left open. */
function unquoted(written: string): string | null {
  const inQuotes = QUOTED.exec(written.trim());
  if (inQuotes) return inQuotes.slice(1).join('').trim();
  return /^\s*["'“”„‘’]/.test(written) ? null : written.replace(/\s#.*$/, '').trim();
}
