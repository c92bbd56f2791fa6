import { existsSync, readFileSync, realpathSync, rmSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { dirname, join } from 'node:path';
import { explainFileError, tryFile } from '../base/file-errors.js';
import { refuse } from '../base/problems.js';
import { isRunning, removeQuietly } from '../base/whole-files.js';
import { IN_LOT } from './layout.js';

const BEAT_MS = 20_000;
/** A lock that has not been touched for this long is dead, whatever now has its process number, on any computer. */
const DEAD_MS = 120_000;
/** Between a lock being made and being written. */
const UNWRITTEN_MS = 2000;

/** The locks that this process holds. Any other with its number was left when a share dropped. */
const held = new Set<string>();

/** One writer at a time. */
export class Lock {
  private readonly file: string;
  private readonly key: string;
  private isHeld = true;
  private readonly text = `${process.pid} ${hostname()}\n`;
  private readonly beat: NodeJS.Timeout;

  constructor(folder: string) {
    this.file = join(folder, IN_LOT.lock);
    this.key = tryFile('write', folder, () => realpathSync.native(folder));
    if (!this.take()) {
      const holder = this.holder();
      if (holder === undefined) tryFile('write', this.file, () => rmSync(this.file, { force: true }));
      if (holder !== undefined || !this.take())
        refuse(
          `the lot is open in another panelcheck (${holder ?? 'just started'})`,
          'Finish or stop that one first.',
          { code: 'lot-open', file: folder },
        );
    }
    held.add(this.key);
    this.beat = setInterval(() => this.touch(), BEAT_MS).unref();
    process.on('exit', this.release);
  }

  /** A computer that slept may have lost its lock to another. A share that has dropped gives the system's error. */
  check(): void {
    if (!existsSync(this.file) && this.take()) return;
    if (tryFile('write', this.file, () => readFileSync(this.file, 'utf8')) !== this.text)
      refuse('another panelcheck has taken this lot over', 'Go on there, or start again here.', { file: this.file });
  }

  readonly release = (): void => {
    if (!this.isHeld) return;
    this.isHeld = false;
    held.delete(this.key);
    clearInterval(this.beat);
    process.off('exit', this.release);
    if (this.read() === this.text) removeQuietly(this.file);
  };

  private take(): boolean {
    try {
      writeFileSync(this.file, this.text, { flag: 'wx' });
      return true;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === 'EEXIST') return false;
      // A full disk leaves it empty, which the next try would take for another's lock.
      if (this.text.startsWith(this.read() ?? '?')) removeQuietly(this.file);
      throw explainFileError(error, 'write', dirname(this.file));
    }
  }

  /** Who holds the lock, if they are alive. */
  private holder(): string | undefined {
    const text = this.read() ?? '';
    const [, pid, host] = /^(\d+) (.*)\n$/.exec(text) ?? [];
    const age = Date.now() - (statSync(this.file, { throwIfNoEntry: false })?.mtimeMs ?? 0);
    if (pid === undefined) return age < UNWRITTEN_MS ? 'just started' : undefined;
    if (text === this.text && !held.has(this.key)) return undefined;
    return age < DEAD_MS && (host !== hostname() || isRunning(Number(pid))) ? `process ${pid} on ${host}` : undefined;
  }

  private read(): string | undefined {
    try {
      return readFileSync(this.file, 'utf8');
    } catch {
      return undefined;
    }
  }

  private touch(): void {
    try {
      if (this.read() === this.text) utimesSync(this.file, new Date(), new Date());
    } catch {
      // The next write to the lot meets the same fault, and tells of it.
    }
  }
}
