import { PassThrough } from 'node:stream';
import {
  ALONE_MS,
  doubleReadTest,
  isScannerPace,
  isSentByMeter,
  STALL_MS,
  SUFFIX_MS,
} from '../../base/scanner-pace.js';

export type Typist = 'person' | 'scanner' | 'scanner again' | 'meter';

/** Backspace, and the start of a function key, which the line's editor needs. */
const FOR_THE_EDITOR = ['\b', '\x7f', '\x1b'];

/**
 * A terminal's keys on their way to the line's editor, with a scanner's put in order: Tab ends its line, and its other
 * control keys are dropped. A whole line in one piece is a paste or a program's, unless it ends with Tab.
 */
export class TerminalKeys extends PassThrough {
  /** Of each line that has been passed on. */
  readonly typists: Typist[] = [];
  private line: { text: string; began: number; gaps: number[] } | undefined;
  private readonly isDoubleRead = doubleReadTest();
  private last = { key: '', at: Number.NEGATIVE_INFINITY };
  /** Something was typed before a pause, and still stands in the editor's line. */
  private hasEarlier = false;
  private scanEnded = Number.NEGATIVE_INFINITY;

  hear(keys: string, now: number): void {
    const gap = now - this.last.at;
    if (gap > STALL_MS && this.line !== undefined) [this.line, this.hasEarlier] = [undefined, true];
    this.line?.gaps.push(gap);
    const isStruck = keys.includes('\t') || (keys.includes('\r') && (this.line !== undefined || this.hasEarlier));
    for (const [at, key] of [...keys].entries()) {
      if (at > 0 && isStruck) this.line?.gaps.push(0);
      if (key !== '\n' || this.last.key !== '\r' || gap > SUFFIX_MS) this.write(this.sort(key, now, at > 0 ? 0 : gap));
      this.last = { key, at: now };
    }
  }

  private sort(key: string, now: number, gap: number): string {
    const { line } = this;
    if (!/\p{Cc}/u.test(key) || FOR_THE_EDITOR.includes(key)) {
      this.line ??= { text: '', began: now, gaps: [] };
      this.line.text += key;
      return key;
    }
    if (line === undefined && now - this.scanEnded < SUFFIX_MS) return '';
    const isScan = line !== undefined && isScannerPace(line.text, line.gaps);
    const isEnd = key === '\r' || key === '\n' || (key === '\t' && isScan);
    if (!isEnd) return isScan && gap <= ALONE_MS ? '' : key;
    if (!isScan) this.typists.push('person');
    else if (this.isDoubleRead(line.text, line.began, now)) this.typists.push('scanner again');
    else this.typists.push(!this.hasEarlier && isSentByMeter(line.text, line.gaps) ? 'meter' : 'scanner');
    [this.line, this.hasEarlier] = [undefined, false];
    if (isScan) this.scanEnded = now;
    return '\r';
  }
}
