import { createRequire } from 'node:module';

const LARGE_BYTES = 150 * 2 ** 20;
let isLean = false;

/**
 * On a computer with memory to spare, V8 lets garbage grow to three times what is in use. Once a run is large, this
 * has it collect sooner. Done at the start, it would slow every small run: a changed flag voids Node's code cache.
 */
export function keepHeapLean(): void {
  if (isLean || process.memoryUsage.rss() < LARGE_BYTES) return;
  isLean = true;
  createRequire(import.meta.url)('node:v8').setFlagsFromString('--heap-growing-percent=30');
}
