import { createHash } from 'node:crypto';
import { mkdirSync, readFileSync, renameSync, statSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { Script } from 'node:vm';

const digest = (text) => createHash('sha256').update(text).digest();

/**
 * Loads a CommonJS bundle through V8's code cache, which Node 20 does not do by itself. The cache is written as the
 * process ends, so that it holds the functions that were really called. Without it the bundle only loads more slowly.
 */
export function loadCached(path, cacheFolder, variant) {
  const source = readFileSync(path, 'utf8');
  // V8 checks little more than the source's length, so the cache also records which file it was made from.
  const { ino, mtimeMs, ctimeMs } = statSync(path);
  const stamp = digest([ino, mtimeMs, ctimeMs, process.version].join());
  const cachePath = join(cacheFolder, `${digest(path).toString('hex', 0, 4)}-${variant}.bin`);
  let cachedData;
  try {
    const stored = readFileSync(cachePath);
    if (stamp.equals(stored.subarray(0, stamp.length))) cachedData = stored.subarray(stamp.length);
  } catch {}

  const script = new Script(`(function (module, exports, require, __filename, __dirname) {${source}\n})`, {
    filename: path,
    cachedData,
  });
  if (!cachedData || script.cachedDataRejected) {
    process.once('exit', (code) => {
      if (code !== 0) return;
      try {
        mkdirSync(cacheFolder, { recursive: true, mode: 0o700 });
        writeFileSync(`${cachePath}.${process.pid}`, Buffer.concat([stamp, script.createCachedData()]), {
          mode: 0o600,
        });
        renameSync(`${cachePath}.${process.pid}`, cachePath);
      } catch {}
    });
  }
  const module = { exports: {} };
  script.runInThisContext()(module, module.exports, createRequire(path), path, dirname(path));
  return module.exports;
}
