import { isNotMeasured } from '../cells/spelling.js';
import type { FileContext } from '../context.js';
import { cellAt, indexOfField, MEASURED } from '../header/column.js';
import type { ColumnMap } from '../header/column-map.js';
import { BLOCK_COLUMN } from '../names.js';

/** In a worksheet that numbers its blocks, a serial fills down no further than its own block. */
export class WorksheetBlocks {
  private readonly serialAt: number;
  private readonly measuredAt: number[];
  private block = '';
  private hasSerial = false;
  private isRefused = false;

  static of(columnMap: ColumnMap, context: FileContext): WorksheetBlocks | undefined {
    const column = columnMap.ignored.find(({ header }) => header.toLowerCase() === BLOCK_COLUMN);
    return column && new WorksheetBlocks(column.index, columnMap, context);
  }

  private constructor(
    private readonly blockAt: number,
    { columns }: ColumnMap,
    private readonly context: FileContext,
  ) {
    this.serialAt = indexOfField(columns, 'serial');
    this.measuredAt = columns.filter(({ field }) => MEASURED.includes(field)).map(({ index }) => index);
  }

  /** False for a row whose block has no serial yet. If it holds a reading, that is a problem. */
  admits(cells: readonly string[], line: number): boolean {
    const block = cellAt(cells, this.blockAt);
    if (/^\d+$/.test(block) && block !== this.block)
      [this.block, this.hasSerial, this.isRefused] = [block, false, false];
    this.hasSerial ||= cellAt(cells, this.serialAt) !== '';
    if (this.hasSerial) return true;
    if (this.isRefused || this.measuredAt.every((index) => isNotMeasured(cellAt(cells, index)))) return false;
    this.isRefused = true;
    const { run, file } = this.context;
    const cause = `block ${this.block} has readings but no serial above them`;
    run.problems.add({ file, line, cause, remedy: "Scan or type the unit's serial into the block's first row." });
    return false;
  }
}
