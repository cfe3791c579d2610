import { createHash, randomUUID } from 'node:crypto';
import { constants, copyFileSync, linkSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { codeOf } from '../domain/errors.ts';
import { unwritable } from '../domain/file-faults.ts';

/** In bytes, which is what file systems limit. */
const TOPIC_BYTES = 60;
const SUFFIX_BYTES = 30;
const WINDOWS_DEVICE = /^(?:con|prn|aux|nul|com\d|lpt\d)$/;
const TAKES_COMMENTS = ['md', 'html'];

export function fileStem(topic: string, suffix?: string | null): string {
  const stem = [slug(topic, TOPIC_BYTES) || 'brief', slug(suffix ?? '', SUFFIX_BYTES)].filter(Boolean).join('-');
  return WINDOWS_DEVICE.test(stem) ? `${stem}-brief` : stem;
}

function slug(text: string, maxBytes: number): string {
  const plain = text
    .normalize('NFKD')
    .replace(/(?<=[a-z])\p{M}+/giu, '')
    .normalize('NFC')
    .toLowerCase();
  const whole = (plain.match(/[\p{L}\p{M}\p{N}]+/gu) ?? []).join('-');
  const { read } = new TextEncoder().encodeInto(whole, new Uint8Array(maxBytes));
  return read === whole.length ? whole : whole.slice(0, read).replace(/-[^-]{0,15}$/, '');
}

interface SavedFile {
  folder: string;
  stem: string;
  extension: string;
  runId: string;
  content: string;
}

/**
 * Writes `stem.extension`, or a name with a tag of the run's when that is taken. The file itself says whose it is,
 * in a closing comment or in JSON's `run_id`, so that the same run finds it again and no other run replaces it.
 */
export function saveFile({ folder, stem, extension, runId, content }: SavedFile): string {
  const ending = extension.replace(/^\./, '');
  const mark = `<!-- last30days run ${encodeURIComponent(runId)} -->\n`;
  const text = TAKES_COMMENTS.includes(ending) ? `${content}${content.endsWith('\n') ? '' : '\n'}\n${mark}` : content;
  const isOurs = (path: string): boolean => {
    const existing = contentOf(path);
    return (
      existing === text ||
      existing?.endsWith(mark) ||
      (ending === 'json' && /"run_id": ?"([^"]*)"/.exec(existing ?? '')?.[1] === runId)
    );
  };
  const tag = createHash('sha256').update(runId).digest('hex').slice(0, 6);
  const pathAt = (attempt: number): string =>
    resolve(folder, `${[stem, tag, attempt].slice(0, attempt + 1).join('-')}.${ending}`);

  const draft = join(folder, `.${randomUUID()}.tmp`);
  try {
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    try {
      writeFileSync(draft, text, { mode: 0o600, flush: true });
      // The plain name may have come free since this run took its tagged one.
      for (let attempt = isOurs(pathAt(1)) ? 1 : 0; ; attempt += 1) {
        const path = pathAt(attempt);
        if (createFrom(draft, path)) return path;
        if (!isOurs(path)) continue;
        renameSync(draft, path);
        return path;
      }
    } finally {
      rmSync(draft, { force: true });
    }
  } catch (error) {
    throw unwritable(folder, error);
  }
}

function contentOf(path: string): string | null {
  try {
    return readFileSync(path, 'utf8');
  } catch {
    return null;
  }
}

/** False when the name is taken. A link appears whole or not at all; a copy is for disks that have no links. */
function createFrom(draft: string, path: string): boolean {
  try {
    try {
      linkSync(draft, path);
    } catch {
      copyFileSync(draft, path, constants.COPYFILE_EXCL);
    }
    return true;
  } catch (error) {
    if (codeOf(error) === 'EEXIST') return false;
    throw error;
  }
}
