import { on } from 'node:events';
import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import { packageFile } from '../../base/package-files.js';
import type { InputBytes } from './bytes.js';
import { type SeparatorFinder, splitText, type TextForm, type TextPiece } from './split-text.js';

/** This thread splits the first pieces itself, while the worker starts. */
const OWN_PIECES = 16;

export interface SplitJob {
  path: string;
  form: TextForm;
  separator: string | undefined;
  ownPieces: number;
}

/** First the hash of the bytes that it passed over, then each piece, and last the hash of all. */
export type SplitNews =
  { kind: 'start' | 'end'; sha256: string } | { kind: 'piece'; piece: TextPiece; bytesRead: number };

/**
 * As `splitText`, with a worker doing that same work ahead of this thread. If the worker stops for any reason, bad
 * input included, this thread goes on by itself, and so meets each error in the usual way.
 */
export async function* splitAhead(
  input: InputBytes,
  form: TextForm,
  separatorOf: SeparatorFinder,
): AsyncGenerator<TextPiece, void> {
  let worker: SplitWorker | undefined;
  const own = splitText(input.chunks(), form, (head, found) => {
    const separator = separatorOf(head, found);
    worker = startWorker({ path: input.path, form, separator, ownPieces: OWN_PIECES });
    return separator;
  });
  let [made, given] = [0, 0];
  try {
    for await (const piece of own) {
      if (++made <= given) continue;
      yield piece;
      if (++given !== OWN_PIECES || worker === undefined) continue;
      for await (const news of worker.news()) {
        // The file was changed or replaced between the two readings.
        if (news.kind === 'start' && news.sha256 !== input.sha256()) break;
        if (news.kind === 'end') return input.finishedElsewhere(news.sha256);
        if (news.kind !== 'piece') continue;
        input.showProgress(news.bytesRead);
        yield news.piece;
        given++;
        worker.giveBack(news.piece);
      }
    }
  } finally {
    await worker?.stop();
  }
}

/** Undefined with one core, or where threads are forbidden. */
function startWorker(job: SplitJob): SplitWorker | undefined {
  try {
    return availableParallelism() > 1 ? new SplitWorker(job) : undefined;
  } catch {
    return undefined;
  }
}

class SplitWorker {
  private readonly thread: Worker;
  private readonly messages: AsyncIterable<unknown[]>;

  constructor(job: SplitJob) {
    const resourceLimits = { maxYoungGenerationSizeMb: 4 };
    this.thread = new Worker(packageFile('dist', 'split-worker.cjs'), {
      workerData: job,
      execArgv: [],
      resourceLimits,
    });
    this.thread.on('error', () => undefined);
    this.messages = on(this.thread, 'message', { close: ['exit'] });
  }

  /** It ends early if the worker fails. */
  async *news(): AsyncGenerator<SplitNews> {
    try {
      for await (const [news] of this.messages) yield news as SplitNews;
    } catch {
      return;
    }
  }

  /** Lets the worker go one piece further. */
  giveBack({ cuts: { buffer } }: TextPiece): void {
    this.thread.postMessage(buffer, [buffer]);
  }

  async stop(): Promise<void> {
    await this.thread.terminate();
  }
}
