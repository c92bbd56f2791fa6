import { Damage } from '../encode/format.js';

export const FILTER = { none: 0, sub: 1, up: 2, average: 3, paeth: 4 } as const;

/** Undoes the filters of one image's lines, from the top (PNG, third edition, clause 9). */
export class Unfilter {
  /** The last row's bytes. */
  row: Buffer;
  private spare: Buffer;
  private lastLine: Buffer | undefined;
  private changed = true;

  /** `step` is the bytes of a pixel, and at least 1. */
  constructor(
    readonly rowBytes: number,
    private readonly step: number,
  ) {
    [this.row, this.spare] = [Buffer.alloc(rowBytes), Buffer.alloc(rowBytes)];
  }

  /** Takes a filter byte and a row's bytes, and keeps them. Says whether `row` now differs from the row above. */
  take(line: Buffer): boolean {
    const filter = line[0] as number;
    const isFirst = this.lastLine === undefined;
    // A row follows from its line and the row above. Where both are as they were last time, so is the result.
    const isKnown = (!this.changed || filter <= FILTER.sub) && this.lastLine?.equals(line);
    this.lastLine = line;
    if (!isKnown) {
      [this.row, this.spare] = [this.spare, this.row];
      line.copy(this.row, 0, 1);
      const undo = UNDO[filter];
      if (undo === undefined) throw new Damage(`a row has the unknown filter ${filter}`);
      undo(this.row, this.spare, this.step);
    }
    this.changed = isFirst || (!isKnown && !this.row.equals(this.spare));
    return this.changed;
  }
}

/** In the order of FILTER. Each adds its prediction to the row's bytes, which wrap at 256. */
const UNDO: ((row: Uint8Array, above: Uint8Array, step: number) => void)[] = [
  () => {},
  (row, _, step) => {
    for (let at = step; at < row.length; at++) row[at] = (row[at] as number) + (row[at - step] as number);
  },
  (row, above) => {
    for (let at = 0; at < row.length; at++) row[at] = (row[at] as number) + (above[at] as number);
  },
  (row, above, step) => {
    for (let at = 0; at < row.length; at++) {
      const left = at < step ? 0 : (row[at - step] as number);
      row[at] = (row[at] as number) + ((left + (above[at] as number)) >> 1);
    }
  },
  (row, above, step) => {
    for (let at = 0; at < row.length; at++) {
      const up = above[at] as number;
      row[at] =
        (row[at] as number) + (at < step ? up : paeth(row[at - step] as number, up, above[at - step] as number));
    }
  },
];

function paeth(left: number, up: number, corner: number): number {
  const fromLeft = Math.abs(up - corner);
  const fromUp = Math.abs(left - corner);
  const fromCorner = Math.abs(left + up - 2 * corner);
  return fromLeft <= fromUp && fromLeft <= fromCorner ? left : fromUp <= fromCorner ? up : corner;
}
