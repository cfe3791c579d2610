import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('..', import.meta.url));

export function hashOf(paths) {
  const hash = createHash('sha256');
  for (const path of paths) hash.update(path).update(readFileSync(join(ROOT, path)));
  return hash.digest('hex').slice(0, 16);
}

/** Everything that the build depends on. */
export function sourceHash() {
  const filesIn = (folder) =>
    readdirSync(join(ROOT, folder), { recursive: true })
      .filter((name) => /\.(ts|js)$/.test(name))
      .map((name) => join(folder, name));
  return hashOf(['package.json', 'tsconfig.json', ...filesIn('scripts'), ...filesIn('src')].sort());
}
