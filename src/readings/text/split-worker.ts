import { type MessagePort, parentPort, workerData } from 'node:worker_threads';
import { InputBytes } from './bytes.js';
import type { SplitJob, SplitNews } from './split-ahead.js';
import { splitText } from './split-text.js';

// The thread that split-ahead.ts starts. The build makes it dist/split-worker.cjs.

/** It runs no further ahead than this, which bounds its memory. */
const PIECES_AHEAD = 32;

async function split({ path, form, separator, ownPieces, used }: SplitJob, port: MessagePort): Promise<void> {
  const input = new InputBytes(path);
  const tell = (news: SplitNews): void => port.postMessage(news);
  // Shared, and used in turn. To transfer even one buffer would slow every typed array of both threads.
  const rooms: Int32Array[] = [];
  let told = -ownPieces;
  for await (const piece of splitText(input.chunks(), form, () => separator)) {
    if (told === -1) tell({ kind: 'start', sha256: input.sha256() });
    if (told >= 0) {
      waitUntil(used, told + 1 - PIECES_AHEAD);
      const [turn, { length, byteLength }] = [told % PIECES_AHEAD, piece.cuts];
      if ((rooms[turn]?.length ?? -1) < length) rooms[turn] = new Int32Array(new SharedArrayBuffer(2 * byteLength));
      const cuts = (rooms[turn] as Int32Array).subarray(0, length);
      cuts.set(piece.cuts);
      tell({ kind: 'piece', piece: { ...piece, cuts }, bytesRead: input.bytesRead });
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
