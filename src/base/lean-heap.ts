import { createRequire } from 'node:module';

const LARGE_BYTES = 190 * 2 ** 20;
/** To ask the system for the size takes a while. */
const ASKED_EVERY_MS = 200;
let nextAsked = 0;

/**
 * On a computer with memory to spare, V8 lets garbage grow to three times what is in use. Once a run is large, this
 * has it collect sooner. Done at the start, it would slow every small run: a changed flag voids Node's code cache.
 */
export function keepHeapLean(): void {
  if (Date.now() < nextAsked) return;
  nextAsked = Date.now() + ASKED_EVERY_MS;
  if (process.memoryUsage.rss() < LARGE_BYTES) return;
  nextAsked = Number.POSITIVE_INFINITY;
  createRequire(import.meta.url)('node:v8').setFlagsFromString('--heap-growing-percent=15');
}
