import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { jsonSchemaOf, PUBLISHED_SCHEMAS } from '../dist/domain/schemas/json-schemas.js';
import { ROOT } from './source-hash.js';

const folder = join(ROOT, 'dist', 'schemas');
mkdirSync(folder, { recursive: true });
for (const [name, schema] of Object.entries(PUBLISHED_SCHEMAS)) {
  const json = { title: `last30days ${name}`, ...jsonSchemaOf(schema) };
  writeFileSync(join(folder, `${name}.json`), `${JSON.stringify(json, null, 2)}\n`);
}
