// Any words make a topic, so each of these slips would otherwise be researched, and perhaps paid for.
import { InputError } from '../domain/errors.ts';
import { nearest } from '../domain/nearest.ts';
import { COMMANDS, type CommandEntry, isCommandName } from './command-table.ts';

/** Shorter names are one letter from real topics: `ui` from AI, `watch` from match. */
const LONG_NAME = 6;
const AS_TOPIC = 'To research it as a topic, begin with `last30days research`.';

function commandsMeant([first = '', second]: string[]): string[] {
  const standsAlone = second === undefined || second.startsWith('-');
  const owners = Object.entries<CommandEntry>(COMMANDS).filter(([, { subcommands }]) => subcommands?.includes(first));
  if (standsAlone && owners.length > 0) return owners.map(([name]) => `${name} ${first}`);

  const name = nearest(first, Object.keys(COMMANDS) as (keyof typeof COMMANDS)[]);
  if (!name || Math.abs(name.length - first.length) > 1) return [];
  const { subcommands }: CommandEntry = COMMANDS[name];
  const isPlural = first.toLowerCase() === `${name}s`;
  return (standsAlone ? name.length >= LONG_NAME && !isPlural : subcommands?.includes(second)) ? [name] : [];
}

/** For words that are about to become a topic, although nobody typed `research`. */
export function refuseCommandAsTopic(words: string[]): void {
  const [first = ''] = words;
  if (isCommandName(first))
    throw new InputError(`"${first}" is a command, so it goes first and its flags after it. ${AS_TOPIC}`);
  const meant = commandsMeant(words).map((command) => `\`last30days ${command}\``);
  if (meant.length > 0)
    throw new InputError(`"${first}" is not a command. Did you mean ${meant.join(' or ')}? ${AS_TOPIC}`);
}

/** For a topic's words that were meant as a flag, or as more of a flag's value, as in `rust --search reddit hn`. */
export function refuseStrayWords(words: string[], commandLine: string[]): void {
  if (commandLine.includes('--')) return;
  const flag = words.find((word) => /^[–—]-?[a-z][a-z-]+(=|$)/.test(word));
  if (flag) throw new InputError(`"${flag}" begins with a long dash. Write it as ${flag.replace(/^.-?/, '--')}.`);
  if (commandLine.some((_, start) => words.every((word, index) => commandLine[start + index] === word))) return;
  throw new InputError(
    `The topic would be "${words.join(' ')}", but a flag stands between its words. Keep them together, and give a flag its value as one word, as in --search reddit,hn or --competitors-list "Claude Code,Zed".`,
  );
}
