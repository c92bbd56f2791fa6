import { on } from 'node:events';
import { type MessagePort, parentPort, workerData } from 'node:worker_threads';
import { InputBytes } from './bytes.js';
import type { SplitJob, SplitNews } from './split-ahead.js';
import { splitText } from './split-text.js';

// The thread that split-ahead.ts starts. The build makes it dist/split-worker.cjs.

/** It runs no further ahead than this, which bounds its memory. */
const PIECES_AHEAD = 32;

async function split({ path, form, separator, ownPieces }: SplitJob, port: MessagePort): Promise<void> {
  const input = new InputBytes(path);
  const givenBack = on(port, 'message');
  const tell = (news: SplitNews, ...transferred: ArrayBuffer[]): void => port.postMessage(news, transferred);
  let made = 0;
  for await (const piece of splitText(input.chunks(), form, () => separator)) {
    if (++made === ownPieces) tell({ kind: 'start', sha256: input.sha256() });
    if (made <= ownPieces) continue;
    const spare: ArrayBuffer | undefined =
      made > ownPieces + PIECES_AHEAD ? (await givenBack.next()).value[0] : undefined;
    const { length, byteLength } = piece.cuts;
    const buffer = spare !== undefined && spare.byteLength >= byteLength ? spare : new ArrayBuffer(2 * byteLength);
    const cuts = new Int32Array(buffer, 0, length);
    cuts.set(piece.cuts);
    tell({ kind: 'piece', piece: { ...piece, cuts }, bytesRead: input.bytesRead }, buffer);
  }
  tell({ kind: 'end', sha256: input.sha256() });
}

// Whatever has stopped it, the other thread will meet that too, and explain it.
split(workerData as SplitJob, parentPort as MessagePort).catch(() => process.exit());
