import { type Command, CommanderError } from 'commander';
import { codeOf, messageOf } from '../domain/errors.ts';
import { COMMANDS, isCommandName } from './command-table.ts';
import { EXIT } from './exit-codes.ts';
import { refuseMisspeltCommand } from './misspelt-command.ts';
import { flushOutput, tell } from './output.ts';

function throwInsteadOfExiting(command: Command, hint: string): void {
  command
    .exitOverride()
    .showHelpAfterError(hint)
    .configureOutput({ outputError: (text, write) => write(text.replace(/^error/, 'Error')) });
  for (const subcommand of command.commands) throwInsteadOfExiting(subcommand, hint);
}

async function dispatch(words: string[]): Promise<void> {
  const args =
    words[0] === 'help' && words.length <= 2 && isCommandName(words[1] ?? 'research')
      ? [...words.slice(1), '--help']
      : words;
  const [first = '', ...rest] = args;
  const name = isCommandName(first) ? first : null;
  if (!name) refuseMisspeltCommand(args);
  const command = (await COMMANDS[name ?? 'research'].load()).command();
  const isResearch = !name || name === 'research';
  const asTopic = `To research a topic that begins with "${name}", put \`research\` before it.`;
  throwInsteadOfExiting(
    command,
    isResearch ? '`last30days --help` lists the flags.' : `See \`last30days ${name} --help\`. ${asTopic}`,
  );
  await command.name(isResearch ? 'last30days' : `last30days ${name}`).parseAsync(name ? rest : args, { from: 'user' });
}

function exitCodeFor(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.delivered : EXIT.badInput;
  const { name, cause, stack } = error as Error;
  const isExplained = ['InputError', 'SetupError', 'RunFailedError'].includes(name);
  tell(`Error: ${messageOf(error)}${!isExplained && cause ? ` (${messageOf(cause)})` : ''}`);
  if (!isExplained) tell(process.argv.includes('--debug') ? `${stack}` : '`last30days doctor` checks the set-up.');
  return name === 'InputError' ? EXIT.badInput : EXIT.failed;
}

export async function main(args: string[]): Promise<never> {
  // npm runs scripts in the package's folder, but the user's paths and project file are where the user stands.
  if (
    process.env.npm_package_name === 'last30days' &&
    process.env.npm_lifecycle_event === 'start' &&
    process.env.INIT_CWD
  ) {
    process.chdir(process.env.INIT_CWD);
  }
  for (const stream of [process.stdout, process.stderr]) {
    stream.on('error', (error) => {
      // `| head` closes the pipe, and a closed terminal answers EIO. Neither is a fault of the run.
      if (codeOf(error) !== 'EPIPE' && codeOf(error) !== 'EIO') throw error;
    });
  }
  try {
    await dispatch(args);
  } catch (error) {
    process.exitCode = exitCodeFor(error);
  }
  await flushOutput();
  process.exit();
}
