import { once } from 'node:events';
import { keepHeapLean } from '../base/lean-heap.js';
import type { Message } from '../base/message.js';
import { printable } from '../report/terminal/text-table.js';

const BATCH_CHARACTERS = 1 << 16;
/** A run shorter than this shows no progress. */
const QUIET_MS = 400;
const REDRAW_MS = 100;
const VERDICT_COLOURS: Record<string, number> = { PASS: 32, FAIL: 31, INCOMPLETE: 33 };

/** Not `performance.now`, which takes time to load. */
const elapsedMs = (): number => 1000 * process.uptime();

let nextRedraw = elapsedMs() + QUIET_MS;
let progressShown = false;

export function clearProgress(): void {
  if (progressShown) process.stderr.write('\r\x1b[K');
  progressShown = false;
}

function showProgress(label: string, fraction: number): void {
  keepHeapLean();
  if (!process.stderr.isTTY || elapsedMs() < nextRedraw) return;
  nextRedraw = elapsedMs() + REDRAW_MS;
  const line = `${String(Math.round(100 * fraction)).padStart(3)} %  ${printable(label)}`;
  process.stderr.write(`\r${line.slice(0, (process.stderr.columns || 80) - 1)}\x1b[K`);
  progressShown = true;
}

/** Text for a person, on standard output. */
export function print(text: string): void {
  clearProgress();
  const coloured = process.stdout.isTTY && process.stdout.hasColors();
  const highlight = (word: string): string => (coloured ? `\x1b[1;${VERDICT_COLOURS[word]}m${word}\x1b[0m` : word);
  process.stdout.write(printable(text).replace(/\b(PASS|FAIL|INCOMPLETE)\b/g, highlight));
}

/** Data on standard output, at the pace of whatever reads it. */
export async function printData(pieces: Iterable<string>): Promise<void> {
  clearProgress();
  let batch = '';
  for (const piece of pieces) {
    batch += piece;
    if (batch.length < BATCH_CHARACTERS) continue;
    // A reader that has gone away ends the output, but must not change the exit status.
    const stillRead = process.stdout.write(batch) || (await once(process.stdout, 'drain').catch(() => false));
    if (!stillRead) return;
    batch = '';
  }
  process.stdout.write(batch);
}

export function printAside(text: string): void {
  clearProgress();
  process.stderr.write(`${printable(text)}\n`);
}

export function warn(message: Message): void {
  printAside(`warning: ${message}`);
}

export const EVENTS = { onWarning: warn, onProgress: showProgress };
