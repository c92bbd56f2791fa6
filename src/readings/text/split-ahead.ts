import { on } from 'node:events';
import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import { packageFile } from '../../base/package-files.js';
import { MARK_CODES } from '../cells/plain-decimal.js';
import type { InputBytes } from './bytes.js';
import { type SeparatorFinder, type SplitPiece, splitText, type TextForm } from './split-text.js';

/** This thread splits the first pieces itself, while the worker starts. */
const OWN_PIECES = 8;
/** In pieces. It must be fewer than the worker may be ahead by. */
const WOKEN_EVERY = 8;

export interface SplitJob {
  path: string;
  form: TextForm;
  separator: string | undefined;
  /** The code of the likelier decimal mark. A wrong guess costs only time. */
  mark: number;
  ownPieces: number;
  /** One number, shared by both threads: how many of the worker's pieces have been used. */
  used: Int32Array;
}

/** First the hash of the bytes that it passed over, then each piece, and last the hash of all. */
export type SplitNews =
  { kind: 'start' | 'end'; sha256: string } | { kind: 'piece'; piece: SplitPiece; bytesRead: number };

/**
 * As `splitText`, with a worker doing that same work ahead of this thread. If the worker stops for any reason, bad
 * input included, this thread goes on by itself, and so meets each error in the usual way.
 */
export async function* splitAhead(
  input: InputBytes,
  form: TextForm,
  separatorOf: SeparatorFinder,
): AsyncGenerator<SplitPiece, void> {
  let worker: SplitWorker | undefined;
  const own = splitText(input.chunks(), form, (head, found) => {
    const separator = separatorOf(head, found);
    const mark = MARK_CODES[separator !== ',' && /\d,\d/.test(head) ? 'comma' : 'point'];
    worker = startWorker({ path: input.path, form, separator, mark, ownPieces: OWN_PIECES });
    return separator;
  });
  let [made, given] = [0, 0];
  try {
    for await (const piece of own) {
      if (++made <= given) continue;
      yield piece;
      if (++given !== OWN_PIECES || worker === undefined) continue;
      let isSameFile = false;
      for await (const news of worker.news()) {
        if (news.kind === 'start') isSameFile = news.sha256 === input.sha256();
        // It was changed or replaced between the two readings, maybe by a file too short to give a start.
        if (!isSameFile) break;
        if (news.kind === 'end') return input.finishedElsewhere(news.sha256);
        if (news.kind !== 'piece') continue;
        input.showProgress(news.bytesRead);
        yield news.piece;
        given++;
        worker.countUsed();
      }
    }
  } finally {
    await worker?.stop();
  }
}

/** Undefined with one core, or where threads are forbidden. */
function startWorker(job: Omit<SplitJob, 'used'>): SplitWorker | undefined {
  try {
    return availableParallelism() > 1 ? new SplitWorker(job) : undefined;
  } catch {
    return undefined;
  }
}

class SplitWorker {
  private readonly used = new Int32Array(new SharedArrayBuffer(4));
  private readonly thread: Worker;
  private readonly messages: AsyncIterable<unknown[]>;

  constructor(job: Omit<SplitJob, 'used'>) {
    const resourceLimits = { maxYoungGenerationSizeMb: 4 };
    this.thread = new Worker(packageFile('dist', 'split-worker.cjs'), {
      workerData: { ...job, used: this.used },
      execArgv: [],
      resourceLimits,
    });
    this.thread.on('error', () => undefined);
    // To go on after a lost message would lose its rows.
    this.messages = on(this.thread, 'message', { close: ['exit', 'messageerror'] });
  }

  /** It ends early if the worker fails. */
  async *news(): AsyncGenerator<SplitNews> {
    try {
      for await (const [news] of this.messages) yield news as SplitNews;
    } catch {
      return;
    }
  }

  /** Lets the worker go one piece further. To wake it takes a while, and it is far ahead whenever it sleeps. */
  countUsed(): void {
    if ((Atomics.add(this.used, 0, 1) + 1) % WOKEN_EVERY === 0) Atomics.notify(this.used, 0);
  }

  async stop(): Promise<void> {
    await this.thread.terminate();
  }
}
