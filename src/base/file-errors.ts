import { InputError } from './problems.js';

type Advice = [cause: string, remedy: string];

const OPEN_ELSEWHERE = 'Close it if it is open in Excel or another program';
const NO_FOLDER: Advice = ['a file stands where a folder is needed', 'Choose another place with --out.'];
const LOCKED: Advice = ['it is locked or not writable', `${OPEN_ELSEWHERE}, or choose another place with --out.`];
const FULL: Advice = ['the disk is full', 'Free some space or choose another place with --out, then run again.'];
const NOT_THERE: Advice = ['there is no such file or folder', 'Check the spelling and the current folder.'];
const UNREADABLE: Advice = ['it is locked or not readable', `${OPEN_ELSEWHERE}, and check its permissions.`];

const ADVICE: Record<'read' | 'write', Record<string, Advice>> = {
  read: {
    ENOENT: NOT_THERE,
    ENOTDIR: NOT_THERE,
    EISDIR: ['it is a folder', 'Name a file.'],
    EACCES: UNREADABLE,
    EPERM: UNREADABLE,
    EBUSY: UNREADABLE,
  },
  write: {
    EEXIST: NO_FOLDER,
    ENOTDIR: NO_FOLDER,
    ENOENT: ['its folder cannot be made', 'Choose another place with --out.'],
    EISDIR: ['a folder has this name', 'Move that folder, or choose another place with --out.'],
    EACCES: LOCKED,
    EPERM: LOCKED,
    EBUSY: LOCKED,
    EROFS: ['the disk is read-only', 'Choose another place with --out.'],
    ENOSPC: FULL,
    EDQUOT: FULL,
    EFBIG: ['the file is too large for this disk', 'Choose another place with --out.'],
  },
};

/** Puts a system error in plain words. Any other error comes back as it is. */
export function explainFileError(error: unknown, action: 'read' | 'write', file: string): unknown {
  if (!(error instanceof Error && 'syscall' in error && 'code' in error)) return error;
  const code = String(error.code);
  const [cause, remedy] = ADVICE[action][code] ?? [`the system says ${code}`, 'Check the path and the disk.'];
  return Object.assign(new InputError({ file, cause: `cannot ${action}: ${cause}`, remedy }), { code });
}

export function tryFile<Result>(action: 'read' | 'write', file: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw explainFileError(error, action, file);
  }
}
