#!/usr/bin/env node
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { loadCached } from './load-cached.js';

/** These load Temporal's client, which takes half the time from a bundle. The rest are as quick without one. */
const UNBUNDLED = ['-h', '--help', '-V', '--version', 'help', 'worker', 'mcp', 'service', 'library'];

const bundle = fileURLToPath(new URL('../dist/cli-bundle.cjs', import.meta.url));
if (!existsSync(bundle)) {
  console.error('last30days is not built yet. Run `npm start` once in its folder: that installs and builds it.');
  process.exit(1);
}

const args = process.argv.slice(2);
const { foldersFor } = await import('../dist/config/folders.js');
const { main } = UNBUNDLED.includes(args[0])
  ? await import('../dist/cli/main.js')
  : loadCached(bundle, join(foldersFor().cache, 'code'), 'cli');
await main(args);
