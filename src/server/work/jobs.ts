import { InputError } from '../../base/problems.js';
import { discardPartsOfThread } from '../../base/whole-files.js';
import { Lock } from '../../lot/lock.js';
import type { Remote } from './calls.js';
import type { StationCalls, WorkerCalls } from './protocol.js';
import { endIdleLargeThreads, type Thread, threadFor } from './threads.js';

/** Work that has gone on long enough for the page to show it. */
export interface WorkView {
  lot: string;
  text: string;
  /** From 0 to 1 within the step that `text` names, where it is known. */
  share?: number;
  /** The lot is being changed, so what the page has of it is about to be old. */
  isChange: boolean;
  /** The name of the file that is being added, if that is the change. */
  adds?: string;
}

export interface LotJob<Result> extends Omit<WorkView, 'share'> {
  path: string;
  /** The bench holds the lot's lock. */
  isOnBench: boolean;
  station: Omit<StationCalls, 'progress'>;
  work(worker: Remote<WorkerCalls>): Promise<Result>;
  /** After it was cancelled half way. It may throw something more exact to say. */
  onCancelled(): void;
  /** However it ended. */
  after(): void;
}

interface Queue {
  last: Promise<unknown>;
  /** Each cancel counts this up, and so drops the jobs that were waiting. */
  cancels: number;
  stop?(): Promise<void>;
  shown?: WorkView;
}

const SHOWN_AFTER_MS = 700;
/** Each has a thread, and may hold a whole lot. */
const MOST_AT_ONCE = 3;
const WAITING = 'Waiting for other lots';

function cancelled({ isChange, adds }: LotJob<unknown>): InputError {
  const code = 'cancelled';
  if (adds !== undefined)
    return new InputError({ code, cause: `you cancelled, so ${adds} was not added`, remedy: 'The lot is as it was.' });
  const remedy = isChange
    ? 'A change is made whole or not at all. Look at the Record to see which.'
    : 'Nothing has changed. Ask for it again when you have time.';
  return new InputError({ code, cause: 'you cancelled this', remedy });
}

/** Runs each lot's jobs in a worker, one after another. */
export class Jobs {
  private readonly queues = new Map<string, Queue>();
  private readonly running = new Set<Promise<unknown>>();

  constructor(private readonly onChange: () => void) {}

  get shown(): WorkView[] {
    return [...this.queues.values()].flatMap(({ shown }) => shown ?? []);
  }

  isBusy(path: string): boolean {
    return this.queues.has(path);
  }

  /** Waits for the jobs of one lot, or of all. */
  async finished(path?: string): Promise<void> {
    await Promise.all([...this.queues].map(([each, { last }]) => (path ?? each) === each && last));
  }

  run<Result>(job: LotJob<Result>): Promise<Result> {
    const queue = this.queues.get(job.path) ?? { last: Promise.resolve(), cancels: 0 };
    const { cancels } = queue;
    const result = queue.last.then(() => this.attend(job, queue, cancels));
    const last: Promise<unknown> = result
      .catch(() => {})
      .then(() => queue.last === last && this.queues.delete(job.path));
    this.queues.set(job.path, Object.assign(queue, { last }));
    return result;
  }

  /** It is as if the program had been killed, which a lot is made to withstand. */
  async cancel(path: string): Promise<void> {
    const queue = this.queues.get(path);
    if (queue === undefined) return;
    queue.cancels++;
    await queue.stop?.();
    await queue.last;
  }

  /** A job is shown, and can be cancelled, while it waits for a thread too. */
  private async attend<Result>(job: LotJob<Result>, queue: Queue, cancels: number): Promise<Result> {
    const view: WorkView = { lot: job.lot, text: WAITING, isChange: job.isChange, adds: job.adds };
    const timer = setTimeout(() => {
      queue.shown = view;
      this.onChange();
    }, SHOWN_AFTER_MS);
    const stopped = new Promise<void>((resolve) => {
      queue.stop = async () => resolve();
    });
    try {
      while (queue.cancels === cancels && this.running.size >= MOST_AT_ONCE)
        await Promise.race([...this.running, stopped]);
      if (queue.cancels !== cancels) throw cancelled(job);
      const started = this.start(job, queue, view);
      const ended: Promise<unknown> = started.catch(() => {}).then(() => this.running.delete(ended));
      this.running.add(ended);
      return await started;
    } finally {
      clearTimeout(timer);
      if (queue.shown !== undefined) this.onChange();
      [queue.stop, queue.shown] = [undefined, undefined];
    }
  }

  private async start<Result>(job: LotJob<Result>, queue: Queue, view: WorkView): Promise<Result> {
    const [thread, { cancels }] = [threadFor(job.path), queue];
    const progress = (text: string, share: number): void => {
      // A step that cannot tell how far it is gives 0 or 1.
      Object.assign(view, { text, share: share > 0 && share < 1 ? share : undefined });
      if (queue.shown !== undefined) this.onChange();
    };
    progress(job.text, 0);
    const slow = setTimeout(endIdleLargeThreads, 2 * SHOWN_AFTER_MS);
    [queue.stop, thread.lot] = [() => thread.end(cancelled(job)), job.path];
    try {
      return await thread.run({ ...job.station, progress }, () => job.work(thread.calls));
    } catch (error) {
      if (!thread.hasEnded) throw error;
      tidyAfter(thread, job);
      if (queue.cancels !== cancels) job.onCancelled();
      throw error;
    } finally {
      clearTimeout(slow);
      job.after();
    }
  }
}

/** A thread that was stopped leaves its lock, which other programs would wait two minutes for, and its part files. */
function tidyAfter({ id }: Thread, { path, isOnBench }: LotJob<unknown>): void {
  try {
    discardPartsOfThread(path, id);
    if (!isOnBench) new Lock(path).release();
  } catch (error) {
    // The lot is read-only or another program's, so nothing was written.
    if (!(error instanceof InputError)) throw error;
  }
}
