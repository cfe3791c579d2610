import { accessSync, constants, mkdirSync, statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import type { Command } from 'commander';
import { codeOf, InputError } from '../domain/errors.ts';
import { FORMATS, type Format, STYLES, type Style } from '../domain/request.ts';
import { prefersEli5, type Settings } from '../domain/settings.ts';
import { oneOf } from '../runtime/option-checks.ts';

export interface OutputFlags {
  emit?: string;
  style?: string;
  eli5?: boolean;
  output?: string;
  strict?: boolean;
}

export interface Presentation {
  format: Format;
  style?: Style;
  eli5?: boolean;
  /** Absolute. */
  file?: string;
  strict?: boolean;
}

export function addProseFlags(command: Command): Command {
  return command
    .optionsGroup('Output:')
    .option('--style <style>', `${STYLES.join(', ')} (default by topic)`)
    .option('--eli5', 'plain words');
}

export function addOutputFlags(command: Command): Command {
  return addProseFlags(command)
    .option('--emit <format>', `${FORMATS.join(', ')} (default brief)`)
    .option('-o, --output <file>', 'also write the result to this file')
    .option('--strict', 'exit 3 if a source failed');
}

/** Checked before the run, so that nobody waits or pays for a result that cannot be kept. */
export function writableFolder(flag: string, folder: string): string {
  try {
    mkdirSync(folder, { recursive: true });
    accessSync(folder, constants.W_OK);
    return resolve(folder);
  } catch (error) {
    throw new InputError(
      `${flag}: cannot write in ${resolve(folder)} (${codeOf(error)}). Choose another folder, or mend its permissions.`,
    );
  }
}

function writableFile(path: string): string {
  writableFolder('--output', dirname(path));
  if (path === '' || statSync(path, { throwIfNoEntry: false })?.isDirectory()) {
    throw new InputError(`--output takes a file, and "${path}" is a folder. Add a file name, or use --save-dir.`);
  }
  return resolve(path);
}

export function presentationOf(flags: OutputFlags, settings: Settings): Presentation {
  return {
    format: oneOf(
      flags.emit === undefined ? 'LAST30DAYS_EMIT' : '--emit',
      flags.emit ?? settings.LAST30DAYS_EMIT ?? 'brief',
      FORMATS,
    ),
    style: flags.style === undefined ? undefined : oneOf('--style', flags.style, STYLES),
    eli5: flags.eli5 ?? prefersEli5(settings),
    file: flags.output === undefined || flags.output === '-' ? undefined : writableFile(flags.output),
    strict: flags.strict,
  };
}
