import type { z } from 'zod';
import { InputError } from '../errors.ts';
import { suggestion } from '../nearest.ts';
import { excerpt, quoted } from '../quoting.ts';

export type Fields = Record<string, unknown>;

export const isFields = (value: unknown): value is Fields =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** `Search Query`, `searchQuery` and `SEARCH-QUERY` are all `search_query`. */
export const snakeCase = (name: string): string =>
  name
    .trim()
    .replace(/([a-z])([A-Z])/g, '$1_$2')
    .replace(/[\s-]+/g, '_')
    .toLowerCase();

const isBlank = (value: unknown): boolean => value == null || (typeof value === 'string' && value.trim() === '');

/** Field names in snake case. A null or blank field counts as absent. */
export const tidyFields = (fields: Fields): Fields =>
  Object.fromEntries(
    Object.entries(fields).flatMap(([name, value]) => (isBlank(value) ? [] : [[snakeCase(name), value]])),
  );

const TYPE_NAMES: Record<string, string> = {
  string: 'text',
  number: 'a number',
  int: 'a whole number',
  boolean: 'true or false',
  array: 'a list',
  object: 'an object',
  record: 'an object',
};
const UNITS: Record<string, string> = { string: ' characters', array: ' entries' };

/** A sentence that names the field at fault. */
export function explain(issue: z.core.$ZodIssue, knownFields: readonly string[] = []): string {
  const steps = issue.path.map((step) => (typeof step === 'number' ? `[${step}]` : `.${excerpt(String(step))}`));
  const field = steps.join('').replace(/^\./, '') || 'it';
  if (issue.code === 'unrecognized_keys') {
    const [name = ''] = issue.keys;
    return `${field} has an unknown field ${quoted(name)}. ${suggestion(name, knownFields)}`;
  }
  if (issue.input === undefined) return `${field} is missing.`;
  const given = quoted(issue.input);
  switch (issue.code) {
    case 'invalid_type':
      return `${field} must be ${TYPE_NAMES[issue.expected] ?? issue.expected}, not ${given}.`;
    case 'invalid_value':
      return `${field} cannot be ${given}. ${suggestion(typeof issue.input === 'string' ? issue.input : '', issue.values.map(String))}`;
    case 'too_big':
      return `${field} is over the limit of ${issue.maximum}${UNITS[issue.origin] ?? ''}.`;
    case 'too_small':
      if (issue.origin in UNITS) return `${field} is empty.`;
      return `${field} must be ${issue.inclusive ? 'at least' : 'more than'} ${issue.minimum}, not ${given}.`;
    default:
      return `${field} cannot be ${given}: ${issue.message}.`;
  }
}

/** `fieldsAt` lists the fields that are allowed at a path, for a suggestion. */
export function parseOrRefuse<T>(
  schema: z.ZodType<T>,
  value: unknown,
  what: string,
  fieldsAt?: (path: PropertyKey[]) => string[],
): T {
  const result = schema.safeParse(value, { reportInput: true });
  if (result.success) return result.data;
  // A misspelt field is also a missing one, and the misspelling is the cause.
  const issues = result.error.issues.toSorted(
    (a, b) => Number(b.code === 'unrecognized_keys') - Number(a.code === 'unrecognized_keys'),
  );
  const faults = issues.slice(0, 3).map((issue) => explain(issue, fieldsAt?.(issue.path)));
  throw new InputError(`${what} is not valid: ${faults.join(' Also, ')}`);
}
