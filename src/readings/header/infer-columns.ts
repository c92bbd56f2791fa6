import { quote } from '../../base/problems.js';
import type { Condition } from '../../panel/panel.js';
import { CONDITIONS, topCode } from '../../panel/panel.js';
import { conditionOfHeader } from '../annotations/find-conditions.js';
import { findStatements } from '../annotations/find-statements.js';
import { pattern, WORDS, word } from '../annotations/words.js';
import { BadCell } from '../cells/bad-cell.js';
import { findMeasure, isMeasureName, SAME_MEASURE, splitMeasure } from '../cells/measures.js';
import { hasFraction, holdsForMost, isNumber, roughNumber } from '../cells/numbers.js';
import { foldCharacters, isNotMeasured, isOneOf, nameKey } from '../cells/spelling.js';
import type { FileRow, JobContext } from '../context.js';
import { ATTEMPT_HEADERS, LEVEL_HEADERS, LOOSE_LEVEL_HEADERS, LOOSE_PATTERN_HEADERS, TIME_HEADERS } from '../names.js';
import { type Column, type Field, hasColumn, isMeasureHeader, isPlainOptical } from './column.js';
import type { Header } from './find-header.js';

// Some headers mean one thing or another by their cells, and by the other columns.

/** A header that has no meaning by itself, and the filled cells under it. */
interface UnknownColumn {
  name: string;
  cells: readonly string[];
  job: JobContext;
  has(field: Field): boolean;
}

const isLoosePattern = isOneOf(LOOSE_PATTERN_HEADERS);
const isTime = isOneOf(TIME_HEADERS);
const isAttempt = isOneOf(ATTEMPT_HEADERS);
const isLevel = isOneOf(LEVEL_HEADERS);
const isLooseLevel = isOneOf(LOOSE_LEVEL_HEADERS);
const OTHER_MEASURE = pattern(`^(?:${WORDS.otherMeasure}|%|rel.*|.*/.*)$`);
const ILLUMINANCE = pattern(`${word('lux|lx|ev|illuminance|beleuchtungsstärke')}|照度`);
const isLabelOf = (name: string, kind: string): boolean =>
  findStatements([name, 'X1']).some((found) => found.kind === kind && found.sure && found.value === 'X1');
const holdsMeasures = (cells: readonly string[]): boolean =>
  cells.every(isNotMeasured) ||
  cells.some((cell) => !isNumber(cell) && (isMeasureName(cell) || OTHER_MEASURE.test(cell)));

type ColumnTest = [Field, (column: UnknownColumn) => boolean];
const BY_CELLS: ColumnTest[] = [
  ['pattern', ({ name, cells, job }) => isLoosePattern(name) && cells.some((cell) => job.labels.isSpot(cell))],
  ['time', ({ name, cells }) => isTime(name) && cells.some((cell) => /\d:\d\d|\d{4}-\d\d-/.test(cell))],
  ['attempt', ({ name, cells }) => isAttempt(name) && cells.some((cell) => /^\d+$/.test(cell))],
  ['measure', ({ name, cells }) => isMeasureHeader(name) && holdsMeasures(cells)],
  ['serial', isSerialColumn],
  ['lot', ({ name }) => isLabelOf(name, 'lot')],
  ['level', isLevelColumn],
  ...CONDITIONS.map((kind): ColumnTest => [kind, (column) => isConditionColumn(column, kind)]),
];
/** "Sample No." often counts rows. */
const NUMBERING = pattern(`^(?:${WORDS.panel})[ .]*(?:no|nr|#|number)\\.?$`);

function isSerialColumn({ name, cells, job }: UnknownColumn): boolean {
  if (job.options.serials !== undefined || cells.length === 0) return false;
  return /^unit$/i.test(name) || (isLabelOf(name, 'serial') && !NUMBERING.test(name));
}

function isConditionColumn({ name, cells }: UnknownColumn, condition: Condition): boolean {
  const measure = splitMeasure(name)[1];
  const isKnown = measure === undefined || findMeasure(condition, measure) !== undefined;
  return isKnown && cells.some((cell) => /^\d/.test(cell)) && conditionOfHeader(foldCharacters(name)) === condition;
}

function isLevelColumn({ name, cells, job, has }: UnknownColumn): boolean {
  const plain = splitMeasure(name)[0].replace('%', '');
  const levels = cells.flatMap((cell) => roughNumber(cell.replace(/^L|%$/, '')) ?? []);
  if (levels.length === 0 || (job.order !== undefined && !has('pattern'))) return false;
  const reachesWhite = levels.some((level) => level === 255 || level === topCode(job.panel));
  return isLevel(plain) || (isLooseLevel(plain) && !has('pattern') && reachesWhite);
}

export function inferColumns(
  named: readonly Column[],
  header: Header,
  sample: readonly FileRow[],
  job: JobContext,
): Column[] {
  const under = (index: number): string[] => sample.map(({ cells }) => cells[index] ?? '').filter(Boolean);
  // R1 to R15 beside these are colour-rendering indices.
  const hasRendering = header.names.some((name) => /^(?:CRI|Ra|CRI ?\(?Ra\)?|R1[0-5])$/i.test(name));
  const all = named.filter(({ header: name }) => !(hasRendering && /^R\d\d?$/.test(name)));
  const has = (field: Field): boolean => hasColumn(all, field);
  for (const [index, name] of header.names.entries()) {
    if (name === '' || header.meanings[index] !== undefined) continue;
    const candidate = { name, cells: under(index), job, has };
    const [field] = BY_CELLS.find(([wanted, fits]) => !has(wanted) && fits(candidate)) ?? [];
    if (field !== undefined)
      all.push({ field, index, header: name, measure: SAME_MEASURE, measureText: splitMeasure(name)[1] });
  }

  const long = all.some(isPlainOptical);
  const primaries = (['red', 'green', 'blue'] as const).flatMap(
    (colour) =>
      all.find(({ implied, pattern: own, pointText }) => implied && own === colour && pointText === undefined) ?? [],
  );
  const hasPrimaries = long && !has('pattern') && primaries.length === 3;
  // Whole numbers are the pattern's codes. HCFR's R, G and B are results.
  const cells = primaries.flatMap(({ index }) => under(index));
  const areResults = hasPrimaries && (has('level') || holdsForMost(cells, hasFraction));
  if (hasPrimaries && !areResults)
    for (const [at, column] of primaries.entries())
      Object.assign(column, { field: 'RGB'[at], pattern: undefined, implied: false });

  const isLab = ['a', 'b'].every((name) => header.names.some((other) => other.replace('*', '') === name));
  return all.filter((column) => {
    if ((isLab && nameKey(column.header) === 'l') || (areResults && primaries.includes(column))) return false;
    if (column.field === 'pattern' && job.order !== undefined)
      return under(column.index).some((cell) => job.labels.isSpot(cell));
    return !column.implied || (column.pattern === undefined ? has('pattern') && !long : !(long && has('pattern')));
  });
}

/** An illuminance meter gives X, Y and Z too, and its Y is the lux beside it. */
export function checkNotIlluminance(columns: readonly Column[], header: Header, sample: readonly FileRow[]): void {
  const luminances = columns.filter(({ field }) => field === 'Y' || field === 'Lv');
  for (const [index, name] of header.names.entries()) {
    if (header.meanings[index] !== undefined || !ILLUMINANCE.test(name)) continue;
    const twin = luminances.find((column) => {
      const ratios = sample
        .map(({ cells }) => (roughNumber(cells[index]) ?? 0) / (roughNumber(cells[column.index]) ?? 0))
        .filter((ratio) => ratio > 0 && Number.isFinite(ratio));
      return holdsForMost(ratios, (ratio) => Math.abs(ratio - 1) < 0.01);
    });
    if (twin === undefined) continue;
    const cause = `${quote(twin.header)} equals ${quote(name)}, so it is illuminance in lux, and not luminance`;
    throw new BadCell(cause, 'Measure with a luminance meter, in cd/m².', twin.index);
  }
}
