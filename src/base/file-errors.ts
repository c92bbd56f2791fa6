import { existsSync } from 'node:fs';
import { flag, inTerminal, message } from './message.js';
import { InputError, type Problem } from './problems.js';

/** On Windows, Excel holds an open file like this, and a virus scanner or an indexer a new one for a moment. */
const HELD = ['EBUSY', 'EPERM', 'EACCES'];
const FULL = ['ENOSPC', 'EDQUOT'];

const CLOSE_IT = 'Close it if it is open in Excel or another program';
const OR_ELSEWHERE = inTerminal`or choose another place with ${flag('out')}`.otherwise("or check the station's folder");
const ELSEWHERE = inTerminal`Choose another place with ${flag('out')}.`.otherwise(
  "Check the station's folder and its disk.",
);

const READ_ONLY = {
  cause: 'the folder is read-only',
  remedy: message`Ask for the right to write there, ${inTerminal`or use another folder`.otherwise('or start the station on a folder that you can write to')}.`,
};

/** The system's codes, and the problem that they are. */
const PROBLEMS: Record<'read' | 'write', [system: string[], code: string, Problem['cause'], Problem['remedy']][]> = {
  read: [
    [['ENOENT', 'ENOTDIR'], 'no-file', 'there is no such file or folder', 'Check the spelling and the current folder.'],
    [['EISDIR'], 'is-folder', 'it is a folder', 'Name a file.'],
    [HELD, 'file-held', 'it is locked or not readable', `${CLOSE_IT}, and check its permissions.`],
  ],
  write: [
    [['EEXIST', 'ENOTDIR'], 'no-folder', 'a file stands where a folder is needed', ELSEWHERE],
    [['ENOENT'], 'no-folder', 'its folder cannot be made', ELSEWHERE],
    [['EISDIR'], 'is-folder', 'a folder has this name', message`Move that folder, ${OR_ELSEWHERE}.`],
    [HELD, 'file-held', 'it is locked or not writable', message`${CLOSE_IT}, ${OR_ELSEWHERE}.`],
    [['EROFS'], 'read-only', 'the disk is read-only', ELSEWHERE],
    [FULL, 'disk-full', 'the disk is full', message`Free some space${inTerminal` ${OR_ELSEWHERE}, then run again`}.`],
    [['EFBIG'], 'disk-full', 'the file is too large for this disk', ELSEWHERE],
  ],
};

/** The system's code, such as ENOENT, of its own error or of one that `explainFileError` made. */
export function systemCodeOf(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

export function isHeld(error: unknown): boolean {
  return HELD.includes(systemCodeOf(error) ?? '');
}

export function isDiskFull(error: unknown): boolean {
  return [...FULL, 'EFBIG'].includes(systemCodeOf(error) ?? '');
}

/** Puts a system error in plain words. Any other error comes back as it is. */
export function explainFileError(error: unknown, action: 'read' | 'write', file: string): unknown {
  if (!(error instanceof Error && 'syscall' in error && 'code' in error)) return error;
  const system = String(error.code);
  const [, code = 'disk', cause = `the system says ${system}`, remedy = 'Check the path and the disk.'] =
    PROBLEMS[action].find(([codes]) => codes.includes(system)) ?? [];
  const told = action === 'write' && isRefusedNewFile(error) ? READ_ONLY : { cause, remedy };
  const problem = { code, file, cause: message`cannot ${action}: ${told.cause}`, remedy: told.remedy };
  return Object.assign(new InputError(problem), { code: system });
}

/** No program can be holding a file that is not there yet. */
function isRefusedNewFile(error: Error): boolean {
  const { code = '', path } = error as NodeJS.ErrnoException;
  return ['EACCES', 'EPERM'].includes(code) && path !== undefined && !existsSync(path);
}

export function tryFile<Result>(action: 'read' | 'write', file: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw explainFileError(error, action, file);
  }
}
