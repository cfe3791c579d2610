// A process that saves runs, and prints each one's id once it is saved: writer.ts FOLDER NAME COUNT
import { writeSync } from 'node:fs';
import { saveFile } from '../../src/store/files.ts';
import { openLibrary } from '../../src/store/library.ts';
import { reportOf } from './reports.ts';

const [data, name, count] = process.argv.slice(2);
const library = openLibrary({ data });
for (let run = 0; run < Number(count); run += 1) {
  const runId = `${name}${run}`;
  const posts = Array(40).fill({ title: runId, body: 'Some words. '.repeat(100) });
  saveFile({ folder: data, stem: 'bun', extension: 'md', runId, content: runId });
  library.save(reportOf({ run_id: runId }, posts), runId);
  writeSync(1, `${runId}\n`);
}
library.close();
