import { InputError } from '../domain/errors.ts';
import { nearest } from '../domain/nearest.ts';
import { COMMANDS, type CommandEntry } from './command-table.ts';

/** Shorter names are one letter from real topics: `ui` from AI, `watch` from match. */
const LONG_NAME = 6;

/** A slip in a command's name would otherwise be researched as a topic. */
export function refuseMisspeltCommand([first = '', second]: string[]): void {
  const name = nearest(first, Object.keys(COMMANDS) as (keyof typeof COMMANDS)[]);
  if (!name || Math.abs(name.length - first.length) > 1) return;
  const { subcommands }: CommandEntry = COMMANDS[name];
  const standsAlone = second === undefined || second.startsWith('-');
  const isPlural = first.toLowerCase() === `${name}s`;
  if (standsAlone ? name.length < LONG_NAME || isPlural : !subcommands?.includes(second)) return;
  throw new InputError(
    `"${first}" is not a command. Did you mean \`last30days ${name}\`? To research it as a topic, put \`research\` before it.`,
  );
}
