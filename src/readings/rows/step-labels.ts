import type { Message } from '../../base/message.js';
import { inTerminal } from '../../base/message.js';
import { describePlace, quote } from '../../base/problems.js';
import { count, listSome } from '../../base/words.js';
import { edgeSwitch, hasEdgeItems, type RiseOrFall } from '../../panel/fields.js';
import { CENTRE, topCode } from '../../panel/panel.js';
import { BadCell } from '../cells/bad-cell.js';
import type { Labels } from '../cells/labels.js';
import { roughNumber } from '../cells/numbers.js';
import { isNotMeasured } from '../cells/spelling.js';
import type { FileContext } from '../file-context.js';
import type { Column, Field } from '../header/column.js';
import { cellAt, findColumn } from '../header/column.js';
import type { ColumnMap, LabelIndexes } from '../header/column-map.js';
import type { Reading } from '../reading.js';
import type { ColumnGroup } from './column-group.js';
import { hasLight } from './column-group.js';
import { fullScaleOf, Ramp } from './ramp.js';

export const UNUSED_PATCH = 'a patch that no item uses';

/** Says what a reading is of, from its columns' headers and its row's label cells. */
export class StepLabels {
  private readonly at: LabelIndexes;
  private readonly labels: Labels;
  private readonly angle: Column | undefined;
  private readonly from: Column | undefined;
  private readonly to: Column | undefined;
  private readonly codes: Column[];
  private readonly fullScale: number;
  readonly ramp: Ramp | undefined;
  /** Rows whose codes make none of the panel's patterns. */
  private readonly otherPatchLines: number[] = [];

  constructor(
    { columns, sample, at }: ColumnMap,
    private readonly context: FileContext,
  ) {
    const find = (field: Field): Column | undefined => findColumn(columns, field);
    this.at = at;
    this.labels = context.job.labels;
    [this.angle, this.from, this.to] = [find('angle'), find('from'), find('to')];
    this.codes = (['R', 'G', 'B'] as const).flatMap((field) => find(field) ?? []);
    const codes = sample.flatMap(({ cells }) => this.codes.map(({ index }) => roughNumber(cells[index]) ?? 0));
    this.fullScale = fullScaleOf(codes, context.job.panel);
    const level = find('level');
    this.ramp = level && new Ramp(level, sample, context.job);
  }

  /** After the last row. */
  report(): void {
    const lines = this.otherPatchLines;
    if (lines.length === 0) return;
    const some = listSome([...new Set(lines)].map(String), 6);
    this.context.warn(`passed over ${count(lines.length, 'patch', 'patches')} that no item uses (line ${some}).`);
  }

  /** Whether the row names a known pattern or a switch, as a worksheet's rows do before they are filled in. */
  isLabelled(cells: readonly string[]): boolean {
    return this.context.job.labels.isSpot(cellAt(cells, this.at.pattern)) || cellAt(cells, this.at.from) !== '';
  }

  /** False if the reading is of a patch that the panel has no use for. */
  label(reading: Reading, cells: readonly string[], group: ColumnGroup): boolean {
    const { at } = this;
    const { extras } = reading;
    if (group.edge !== undefined) this.labelEdge(reading, group.edge);
    else if (extras?.ms !== undefined && !this.labelSwitch(reading, cells)) return false;
    const optical = hasLight(reading);
    if (!optical && extras?.current === undefined && extras?.power === undefined) return true;

    let { pattern, point } = group;
    const patternCell = cellAt(cells, at.pattern);
    if (pattern === undefined && patternCell !== '' && !this.isLeftToRamp(patternCell)) {
      const spot = this.labels.spot(patternCell, at.pattern);
      pattern = spot.pattern;
      point ??= spot.point;
    } else if (pattern === undefined && this.codes.length === 3) {
      pattern = this.patternOfCodes(cells);
      if (pattern === undefined) return this.passOver(reading, cells);
    }
    if (this.ramp?.hasLevel(cells)) {
      pattern = this.ramp.patternAt(cells, pattern ?? 'white');
      if (pattern === undefined) return this.passOver(reading, cells);
    }
    if (pattern === undefined)
      throw new BadCell('the row has a reading but no pattern', 'Fill in its pattern.', at.pattern);
    reading.pattern = pattern;
    reading.point = this.pointOf(cellAt(cells, at.point), point);
    if (optical && (at.direction >= 0 || this.angle !== undefined)) this.labelSweep(reading, cells);
    return true;
  }

  private labelEdge(reading: Reading, edge: RiseOrFall): void {
    [reading.from, reading.to] = edgeSwitch(this.context.job.panel, edge);
  }

  private isLeftToRamp(patternCell: string): boolean {
    return this.ramp !== undefined && /^gr[ae]y$/i.test(patternCell);
  }

  /** `named` is the point that the header or the pattern's cell gives. */
  private pointOf(cell: string, named: string | undefined): string {
    if (isBlankPoint(cell)) return named ?? CENTRE;
    const own = this.labels.point(cell, this.at.point);
    if (named === undefined || named === own) return own;
    throw new BadCell(`the reading is labelled both point ${named} and point ${own}`, 'Keep one.', this.at.point);
  }

  private passOver({ line }: Reading, cells: readonly string[]): false {
    this.otherPatchLines.push(line);
    this.context.passOver(UNUSED_PATCH, cells, line);
    return false;
  }

  private patternOfCodes(cells: readonly string[]): string | undefined {
    const codes = this.codes.map((column) => this.context.numbers.read(cells, column) ?? Number.NaN);
    if (codes.every((code) => Number.isInteger(code) && code >= 0 && code <= this.fullScale))
      return this.context.job.labels.patternOfCodes(codes, this.fullScale);
    const cause = `R, G and B are not whole codes from 0 to ${this.fullScale}`;
    throw new BadCell(cause, "Give the panel's own codes, or a pattern column.");
  }

  private labelSweep(reading: Reading, cells: readonly string[]): void {
    const { at } = this;
    const cell = cellAt(cells, at.direction);
    const angle = this.context.numbers.read(cells, this.angle);
    if (isNotMeasured(cell)) {
      if (!angle) return;
      const remedy = 'Fill in the direction: x+, x-, y+ or y-.';
      throw new BadCell(`the angle ${angle}° has no direction`, remedy, this.angle?.index);
    }
    const direction = this.context.job.labels.direction(cell, at.direction);
    if (angle === undefined || Math.abs(angle) > 90 || (angle < 0 && direction.endsWith('+'))) {
      const cause = `direction ${direction} has no angle from 0 to 90°`;
      throw new BadCell(cause, 'Fill in the angle from the normal.', this.angle?.index);
    }
    if (Math.abs(angle) === 90) {
      const remedy = 'Give the angle from the normal, where 0° is straight on, or delete the row.';
      throw new BadCell('at 90° the meter looks along the screen, and can read nothing', remedy, this.angle?.index);
    }
    const { point } = reading;
    if (point !== CENTRE)
      throw new BadCell(`a sweep is read at the centre, not at point ${point}`, 'Leave the point empty.', at.point);
    Object.assign(reading, { direction, angle: Math.abs(angle), point: undefined });
  }

  private labelSwitch(reading: Reading, cells: readonly string[]): boolean {
    const { panel, warn } = this.context.job;
    const levels = [...new Set([...panel.grayLevels, ...(hasEdgeItems(panel) ? [0, topCode(panel)] : [])])];
    const level = (column: Column | undefined, name: string): number => {
      const code = this.context.numbers.read(cells, column);
      if (code === undefined)
        throw new BadCell(`the time has no ${quote(name)} level`, levelRemedy(levels), column?.index);
      if (levels.includes(code)) return code;
      throw new BadCell(`${code} is not a gray-to-gray level of ${panel.model}`, levelRemedy(levels), column?.index);
    };
    [reading.from, reading.to] = [level(this.from, 'from'), level(this.to, 'to')];
    if (reading.from !== reading.to) return true;
    warn(`${describePlace(reading)}: skipped ${reading.from}→${reading.to}, which is no switch.`);
    this.context.passOver('no switch', cells, reading.line);
    return false;
  }
}

/** It is asked of every row, so the quick tests come first. */
function isBlankPoint(cell: string): boolean {
  if (cell.length < 2) return cell === '' || cell === '-';
  return /^[-#nN]/.test(cell) && !/\d$/.test(cell) && isNotMeasured(cell);
}

export function levelRemedy(levels: readonly number[]): Message {
  if (levels.length > 0) return `Use the levels ${levels.join(', ')}.`;
  return inTerminal`Add grayLevels to the panel file.`.otherwise('Use a panel that has gray-to-gray levels.');
}
