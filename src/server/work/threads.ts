import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { packageFile } from '../../base/package-files.js';
import { InputError } from '../../base/problems.js';
import { damagedBy } from '../../workflow/lot/lot-in-history.js';
import { connect, type Remote } from './calls.js';
import type { StationCalls, WorkerCalls } from './protocol.js';

// The worker threads of this process. One that is idle keeps no process alive.

/** One for a large lot, and one that answers about the others meanwhile. */
const KEPT_READY = 2;
/** A thread that has grown past this holds a large lot. */
const LARGE_BYTES = 100 * 2 ** 20;
const LARGE_KEPT_MS = 10 * 60_000;
/** With a limit of its own, V8 collects much sooner than with all of the computer's memory. */
const LIMITS = { maxOldGenerationSizeMb: 2000, maxYoungGenerationSizeMb: 16 };

const OUT_OF_MEMORY = {
  code: 'too-large',
  cause: 'this lot is too large for the station',
  remedy: 'Split its readings into several lots.',
};

const threads = new Set<Thread>();

export class Thread {
  readonly calls: Remote<WorkerCalls>;
  readonly id: number;
  /** The lot that it last read, and may still hold. */
  lot: string | undefined;
  size = 0;
  isBusy = false;
  private readonly worker = new Worker(packageFile('dist', 'station-worker.cjs'), { resourceLimits: LIMITS });
  private station: StationCalls | undefined;
  private fail: ((error: unknown) => void) | undefined;
  private idleTimer: NodeJS.Timeout | undefined;

  constructor() {
    this.id = this.worker.threadId;
    this.calls = connect<WorkerCalls>(this.worker, () => this.station);
    this.worker.on('error', (error: NodeJS.ErrnoException) => {
      threads.delete(this);
      this.fail?.(error.code === 'ERR_WORKER_OUT_OF_MEMORY' ? new InputError(OUT_OF_MEMORY) : error);
    });
    this.worker.unref();
    threads.add(this);
  }

  get hasEnded(): boolean {
    return !threads.has(this);
  }

  /** Gives it one job, during which it may call `station`. */
  async run<Result>(station: StationCalls | undefined, job: () => Promise<Result>): Promise<Result> {
    [this.isBusy, this.station] = [true, station];
    clearTimeout(this.idleTimer);
    this.worker.ref();
    try {
      return await new Promise<Result>((resolve, reject) => {
        this.fail = reject;
        job()
          .finally(async () => Object.assign(this, { size: await this.calls.size() }))
          .then(resolve, reject);
      });
    } finally {
      [this.isBusy, this.station, this.fail] = [false, undefined, undefined];
      this.worker.unref();
      if (this.size > LARGE_BYTES) this.idleTimer = setTimeout(() => void this.end(), LARGE_KEPT_MS).unref();
      const isSpare = threads.size > KEPT_READY && this.size <= LARGE_BYTES;
      if (isSpare) this.idleTimer = setTimeout(() => threads.size > KEPT_READY && this.end(), LARGE_KEPT_MS).unref();
    }
  }

  /** Stops it wherever it is. Its job fails with `error`, once it can write no more. */
  async end(error?: unknown): Promise<void> {
    const { fail } = this;
    if (!threads.delete(this)) return;
    clearTimeout(this.idleTimer);
    await this.worker.terminate();
    fail?.(error);
    startThreads();
  }
}

export function startThreads(): void {
  while (threads.size < KEPT_READY) new Thread();
}

/** The idle thread that may still hold this lot, or else the one with the least to lose. Run its job at once. */
export function threadFor(lot?: string): Thread {
  const idle = [...threads].filter(({ isBusy }) => !isBusy).sort((a, b) => a.size - b.size);
  const small = idle.find(({ size }) => size <= LARGE_BYTES);
  return idle.find((thread) => lot !== undefined && thread.lot === lot) ?? small ?? new Thread();
}

/** Two large lots are not held at once, unless both are worked on. */
export function endIdleLargeThreads(): void {
  for (const thread of threads) if (!thread.isBusy && thread.size > LARGE_BYTES) void thread.end();
}

/** A lot that is too large for a thread is a damaged row, and the others are still listed. */
export const summariseInWorker: WorkerCalls['summarise'] = (home, place) => {
  const thread = threadFor();
  return thread
    .run(undefined, () => thread.calls.summarise(home, place))
    .catch((error) => damagedBy(error, join(home, place.path), place));
};
