import { join } from 'node:path';
import type { Hono } from 'hono';
import { refuse } from '../../base/problems.js';
import { headOf, sizeOf } from '../../lot/folder.js';
import { IN_LOT } from '../../lot/layout.js';
import { keyOf } from '../../lot/record.js';
import { countedLots, isSound } from '../../workflow/history.js';
import { Lot } from '../../workflow/lot/lot.js';
import { judgedFiles } from '../../workflow/lot/own-criteria.js';
import { isAttachment } from '../../workflow/lot/read-added.js';
import { type LotRequest, UPLOAD } from '../lot-access.js';
import { lotApp } from '../lot-app.js';
import type { Station } from '../station.js';
import type { Remote } from './calls.js';
import type { LotJob } from './jobs.js';
import type { PlainAnswer, PlainRequest, WorkerCalls } from './protocol.js';
import { tooLateToAdd, tooLateToSign } from './too-late.js';

/** A request to one of a lot's routes. */
export interface AskedOfLot extends Pick<PlainRequest, 'method' | 'body'> {
  /** Such as `/api/lot/sign`. */
  route: string;
  query: Record<string, string>;
  scratch: string;
  /** A page that has moved on no longer wants the answer. */
  signal?: AbortSignal;
}

/** Files of this size take a good part of a second to judge, and the bench's thread cannot spare that. */
const LARGE_BYTES = 2 ** 20;
const MOST_KEPT = 40;
/** What the page needs to show a lot at all. */
const FIRST_ROUTES = ['/api/files', '/api/lot'];

const ONLY_READ = ['/api/lot/plan', '/api/lot/report'];

const LET_GO = {
  cause: 'The bench was let go, so that large files can be read.',
  remedy: 'Nothing is lost. Set it up again when they are read.',
};

export function isUpload({ method, route }: Pick<AskedOfLot, 'method' | 'route'>): boolean {
  return method === 'POST' && route === '/api/files';
}

function isChange({ method, route }: AskedOfLot): boolean {
  return method === 'POST' && !route.startsWith('/api/download/') && !ONLY_READ.includes(route);
}

/** Photos and documents do not count, since they are not judged. */
function bytesToJudge({ query: { name = '', role }, scratch }: AskedOfLot, lot: Lot): number {
  const upload = join(scratch, UPLOAD);
  const size = sizeOf(upload);
  const isJudged = size > 0 && role !== 'attachment' && !isAttachment('files', name, headOf(upload));
  return judgedFiles(lot.record)
    .filter(({ part }) => part === 'files')
    .reduce((sum, file) => sum + sizeOf(lot.pathOf(keyOf(file))), isJudged ? size : 0);
}

/** Takes each request about a lot to a worker, so that the page and the bench are never held up. */
export class LotRequests {
  /** The last answers to reading requests, each with the folder's stamp. */
  private readonly kept = new Map<string, { stamp: string; answer: PlainAnswer }>();

  /** The same routes in this thread, for a change to the lot that the bench holds. */
  readonly onBench: Hono<LotRequest>;

  constructor(private readonly station: Station) {
    this.onBench = lotApp({
      home: station.home,
      readLot: (name) => Lot.read(station.home.lot(name), station.lotContext),
      changeLot: (name, change) => station.changeHeld(name, change),
      findRepeats: async (lotId, serials) => station.findRepeats(lotId, serials),
      warn: (name, words) => station.warn(name, words),
    });
  }

  async answer(asked: AskedOfLot): Promise<Response> {
    const { station } = this;
    const { method, body, scratch } = asked;
    const path = station.home.lot(asked.query.lot ?? '');
    // While a lot is worked on, it is as it was before the work.
    const known = method === 'GET' && station.jobs.isBusy(path) && this.keptAnswer(asked, path);
    if (known) return responseOf(known);
    // A change on the bench waits for the lot's jobs. Within the turn, all else would wait with it.
    if (isChange(asked) && station.holderOf(path) !== undefined) await station.jobs.finished(path);
    // The job is queued within the turn, so that the bench cannot take the lot in between.
    const { response } = await station.inTurn(async () => {
      const holder = station.holderOf(path);
      if (!isChange(asked)) await station.refreshHeld(path);
      else if (holder !== undefined) {
        if (bytesToJudge(asked, holder.lot) < LARGE_BYTES)
          return { response: await this.onBench.fetch(new Request(urlOf(asked), { method, body }), { scratch }) };
        station.checkIsBetweenUnits(path);
        await station.end([LET_GO]);
      }
      return { response: station.jobs.run(this.jobOf(asked, path)).then(responseOf) };
    });
    return response;
  }

  /** Unless the lot has changed since. */
  private keptAnswer(asked: Pick<AskedOfLot, 'route' | 'query'>, path: string): PlainAnswer | undefined {
    const known = this.kept.get(urlOf(asked));
    const { index } = this.station;
    return known?.stamp === (index.heldStampOf(path) ?? index.stampOf(path)) ? known.answer : undefined;
  }

  private jobOf(asked: AskedOfLot, path: string): LotJob<PlainAnswer> {
    const { station } = this;
    const { index } = station;
    const { lot = '', name } = asked.query;
    const adds = isUpload(asked) ? name : undefined;
    const isOnBench = station.holderOf(path) !== undefined;
    const ask = (worker: Remote<WorkerCalls>, each: AskedOfLot): Promise<PlainAnswer> =>
      this.ask(worker, each, path, isOnBench);

    let checkIsNotTooLate: (() => void) | undefined;
    // With these answers kept, the lot can be shown while its next job runs.
    const keepFirstAnswers = async (worker: Remote<WorkerCalls>): Promise<void> => {
      for (const route of FIRST_ROUTES)
        await ask(worker, { method: 'GET', route, query: { lot }, scratch: asked.scratch });
    };
    const change = async (worker: Remote<WorkerCalls>): Promise<PlainAnswer> => {
      station.forgetWarnings();
      if (sizeOf(join(asked.scratch, UPLOAD)) >= LARGE_BYTES) await keepFirstAnswers(worker);
      await index.update(path, worker.summarise, true);
      if (adds !== undefined) checkIsNotTooLate = tooLateToAdd(path, join(asked.scratch, UPLOAD), adds);
      if (asked.route === '/api/lot/sign') checkIsNotTooLate = tooLateToSign(path);
      const answer = await ask(worker, asked);
      await index.update(path, worker.summarise, false);
      if (sizeOf(join(path, IN_LOT.files)) >= LARGE_BYTES) await keepFirstAnswers(worker);
      return answer;
    };

    return {
      ...{ lot, path, isOnBench, isChange: isChange(asked) },
      ...{ adds, text: adds === undefined ? 'Working' : `Adding ${adds}` },
      station: {
        warn: (text) => station.warn(lot, text),
        otherLots: async () => countedLots(await station.lots()),
        findRepeats: (lotId, serials) => station.findRepeats(lotId, serials),
      },
      work: (worker) => (isChange(asked) ? change(worker) : ask(worker, asked)),
      onCancelled: () => checkIsNotTooLate?.(),
      after() {
        if (!isChange(asked)) return;
        const found = index.release(path);
        station.afterChange(lot, found !== undefined && isSound(found) && found.signed !== undefined);
      },
    };
  }

  private async ask(
    worker: Remote<WorkerCalls>,
    asked: AskedOfLot,
    path: string,
    isOnBench: boolean,
  ): Promise<PlainAnswer> {
    const { home, index, session } = this.station;
    const { method, body, scratch, signal } = asked;
    if (method === 'GET' && signal?.aborted) refuse('the page has moved on', 'Ask again.');
    const apertureMm = (isOnBench && session?.run.bench.sequenceState.apertureMm) || undefined;
    const stamp = index.stampOf(path);
    const url = urlOf(asked);
    const answer = await worker.answer({
      home: home.path,
      method,
      url,
      body,
      isOnBench,
      given: { scratch, apertureMm },
    });
    if (method !== 'GET' || answer.status !== 200) return answer;
    this.kept.delete(url);
    this.kept.set(url, { stamp, answer });
    for (const key of [...this.kept.keys()].slice(0, -MOST_KEPT)) this.kept.delete(key);
    return answer;
  }
}

function responseOf({ body, ...head }: PlainAnswer): Response {
  return new Response(body, head);
}

function urlOf({ route, query }: Pick<AskedOfLot, 'route' | 'query'>): string {
  return `http://station${route}?${new URLSearchParams(query)}`;
}
