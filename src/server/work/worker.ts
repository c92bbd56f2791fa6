import { sep } from 'node:path';
import { getHeapStatistics } from 'node:v8';
import { type MessagePort, parentPort, threadId } from 'node:worker_threads';
import { keepHeapLean } from '../../base/lean-heap.js';
import { inWordsOf } from '../../base/problems.js';
import { markPartsOfThread } from '../../base/whole-files.js';
import { isSound, summariseAt } from '../../workflow/history.js';
import type { LotContext } from '../../workflow/lot/lot.js';
import { Home } from '../home.js';
import type { LotAccess } from '../lot-access.js';
import { lotApp } from '../lot-app.js';
import { onPage, PAGE } from '../page-words.js';
import { connect } from './calls.js';
import { KeptLot } from './kept-lot.js';
import type { PlainRequest, StationCalls, WorkerCalls } from './protocol.js';

// The entry of a worker thread. It is given one job at a time.

const PROGRESS_MS = 100;

let request: PlainRequest;
let told = { text: '', at: 0 };

const context: LotContext = {
  frontEnd: PAGE,
  otherLots: () => station.otherLots(),
  warn: (words) => void station.warn(onPage(words)),
  onProgress(label, share) {
    // "Reading D:\Lots\A\files\a.csv" is "Reading a.csv" on the page.
    const text = label.includes(sep) ? `${label.split(' ')[0]} ${label.split(sep).at(-1)}` : label;
    if (text === told.text && Date.now() - told.at < PROGRESS_MS) return;
    told = { text, at: Date.now() };
    keepHeapLean();
    void station.progress(text, share);
  },
};

const kept = new KeptLot(context);

const access: LotAccess = {
  get home() {
    return new Home(request.home);
  },
  readLot: (name) => kept.read(access.home.lot(name), !request.isOnBench),
  changeLot: (name, change) => kept.change(access.home.lot(name), change),
  findRepeats: (lotId, serials) => station.findRepeats(lotId, serials),
  warn: (_, words) => context.warn?.(words),
};

const app = lotApp(access);

const own: WorkerCalls = {
  async answer(given) {
    request = given;
    const { url, method, body } = request;
    const response = await app.fetch(new Request(url, { method, body }), request.given);
    return { status: response.status, headers: [...response.headers], body: await response.arrayBuffer() };
  },
  async summarise(home, place) {
    const found = await summariseAt(home, place);
    return found === undefined || isSound(found) ? found : { ...found, damaged: inWordsOf(found.damaged, PAGE) };
  },
  size() {
    const { total_heap_size, external_memory } = getHeapStatistics();
    return total_heap_size + external_memory;
  },
};

markPartsOfThread(threadId);
const station = connect<StationCalls>(parentPort as MessagePort, () => own);
