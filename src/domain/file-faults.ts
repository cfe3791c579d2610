import { codeOf, messageOf, SetupError } from './errors.ts';

const CAUSES: Record<string, string> = {
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EROFS: 'the disk is read-only',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  ENOENT: 'it does not exist',
  EISDIR: 'it is a folder',
  EEXIST: 'a file is in the way',
  ENOTDIR: 'a file is in the way',
  ENAMETOOLONG: 'the path is too long',
};

/** A file system error in plain words. */
export const causeOf = (error: unknown): string => CAUSES[String(codeOf(error))] ?? messageOf(error);

export const unwritable = (path: string, error: unknown): SetupError =>
  new SetupError(
    `Cannot write to ${path}: ${causeOf(error)}. Mend that, or choose another folder (LAST30DAYS_HOME moves all state).`,
  );
