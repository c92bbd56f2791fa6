import { isNotMeasured } from '../cells/spelling.js';
import type { FileFindings } from '../findings.js';
import { cellAt } from '../header/column.js';
import type { ColumnMap } from '../header/column-map.js';
import { BLOCK_COLUMN } from '../names.js';

/** In a worksheet that numbers its blocks, a serial fills down no further than its own block. */
export class WorksheetBlocks {
  private readonly blockAt: number | undefined;
  private block = '';
  private hasSerial = false;
  private isRefused = false;

  constructor(
    private readonly columnMap: ColumnMap,
    private readonly findings: FileFindings,
  ) {
    this.blockAt = columnMap.ignored.find(({ header }) => header.toLowerCase() === BLOCK_COLUMN)?.index;
  }

  /** False for a row whose block has no serial yet. If it holds a reading, that is a problem. */
  admits(cells: readonly string[], line: number): boolean {
    return this.blockAt === undefined || this.admitsInBlock(cellAt(cells, this.blockAt), cells, line);
  }

  private admitsInBlock(block: string, cells: readonly string[], line: number): boolean {
    const { at, measured } = this.columnMap;
    if (/^\d+$/.test(block) && block !== this.block)
      [this.block, this.hasSerial, this.isRefused] = [block, false, false];
    this.hasSerial ||= cellAt(cells, at.serial) !== '';
    if (this.hasSerial) return true;
    if (this.isRefused || measured.every(({ index }) => isNotMeasured(cellAt(cells, index)))) return false;
    this.isRefused = true;
    const cause = `block ${this.block} has readings but no serial above them`;
    this.findings.addProblem(cause, "Scan or type the unit's serial into the block's first row.", { line });
    return false;
  }
}
