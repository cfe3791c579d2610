import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';

/** Puts a `yt-dlp` and a `bird` first on the PATH, which do as they were last told and note how they were called. */
export function useStandIns() {
  const path = process.env.PATH;
  let folder: string;
  beforeAll(() => {
    folder = mkdtempSync(join(tmpdir(), 'stand-ins-'));
    process.env.PATH = `${folder}${delimiter}${path}`;
  });
  afterAll(() => {
    process.env.PATH = path;
    rmSync(folder, { recursive: true });
  });

  return (program, { stdout = '', stderr = '', exitCode = 0, hang = false, captions = '' }) => {
    for (const [name, content] of Object.entries({ stdout, stderr, captions }))
      writeFileSync(join(folder, name), content);
    const script = [
      '#!/bin/sh',
      `printf '%s\\n' "$@" > "${folder}/args"; env > "${folder}/env"`,
      `cat "${folder}/stdout"; cat "${folder}/stderr" >&2`,
      captions ? `cp "${folder}/captions" video.en.vtt` : '',
      hang ? 'sleep 60' : `exit ${exitCode}`,
    ];
    writeFileSync(join(folder, program), script.join('\n'), { mode: 0o755 });
    const noted = (name) => readFileSync(join(folder, name), 'utf8').trimEnd().split('\n');
    return { args: () => noted('args'), env: () => noted('env') };
  };
}
