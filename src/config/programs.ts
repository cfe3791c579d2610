import { accessSync, constants, statSync } from 'node:fs';
import { delimiter, isAbsolute, join } from 'node:path';

/** A program's path. Relative entries of PATH are skipped: programs run in a folder of their own. */
export function findProgram(name: string, env = process.env): string | null {
  // Windows runs .cmd and .bat files only through a shell, which is never used.
  const files = process.platform === 'win32' ? [`${name}.exe`, `${name}.com`] : [name];
  const folders = (env.PATH ?? env.Path ?? '').split(delimiter).filter(isAbsolute);
  return folders.flatMap((folder) => files.map((file) => join(folder, file))).find(isExecutable) ?? null;
}

function isExecutable(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}
