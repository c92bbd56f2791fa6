import { type MessagePort, parentPort, workerData } from 'node:worker_threads';
import { InputBytes } from './bytes.js';
import { findDecimals } from './rows.js';
import type { SplitJob, SplitNews } from './split-ahead.js';
import { splitText } from './split-text.js';

// The thread that split-ahead.ts starts. The build makes it dist/split-worker.cjs.

/** It runs no further ahead than this, which bounds its memory. */
const PIECES_AHEAD = 32;

async function split({ path, form, separator, mark, ownPieces, used }: SplitJob, port: MessagePort): Promise<void> {
  const input = new InputBytes(path);
  const tell = (news: SplitNews): void => port.postMessage(news);
  // Shared, and used in turn. To transfer even one buffer would slow every typed array of both threads.
  const rooms: SharedArrayBuffer[] = [];
  let told = -ownPieces;
  for await (const piece of splitText(input.chunks(), form, () => separator)) {
    if (told === -1) tell({ kind: 'start', sha256: input.sha256() });
    if (told >= 0) {
      waitUntil(used, told + 1 - PIECES_AHEAD);
      const [turn, { length }] = [told % PIECES_AHEAD, piece.cuts];
      // Eight bytes for each value, and four for each of its three cuts.
      const bytes = (20 * length) / 3;
      if ((rooms[turn]?.byteLength ?? -1) < bytes) rooms[turn] = new SharedArrayBuffer(2 * bytes);
      const values = new Float64Array(rooms[turn] as SharedArrayBuffer, 0, length / 3);
      const cuts = new Int32Array(values.buffer, values.byteLength, length);
      cuts.set(piece.cuts);
      findDecimals(piece, mark, values);
      tell({ kind: 'piece', piece: { ...piece, cuts, decimals: { mark, values } }, bytesRead: input.bytesRead });
    }
    told++;
  }
  tell({ kind: 'end', sha256: input.sha256() });
}

function waitUntil(counter: Int32Array, least: number): void {
  for (let now = Atomics.load(counter, 0); now < least; now = Atomics.load(counter, 0)) Atomics.wait(counter, 0, now);
}

// Whatever has stopped it, the other thread will meet that too, and explain it.
split(workerData as SplitJob, parentPort as MessagePort).catch(() => undefined);
