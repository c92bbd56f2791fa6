import { describePlace } from '../../base/problems.js';
import { CONDITIONS } from '../../panel/panel.js';
import { findMeasure, SAME_MEASURE } from '../cells/measures.js';
import { NumberReader, roughNumber } from '../cells/numbers.js';
import type { FileContext, Row } from '../context.js';
import type { Reading } from '../reading.js';
import { meaningOf } from './column.js';

/** Test conditions that a form records above its table ("Temperature: 31 °C") hold for each of its units. */
export function applyTitle(rows: readonly Row[], context: FileContext): void {
  const conditions = conditionsInTitle(rows, context);
  if (conditions.length === 0) return;
  const { emit } = context;
  let serial: string | undefined;
  context.emit = (reading) => {
    if (reading.serial !== serial) for (const condition of conditions) emit({ ...condition, serial: reading.serial });
    serial = reading.serial;
    emit(reading);
  };
}

/** A title row that holds a reading is a problem, since nothing says what its cells are. */
function conditionsInTitle(rows: readonly Row[], { file, run }: FileContext): Omit<Reading, 'serial'>[] {
  return rows.flatMap(({ cells, line }) => {
    const isValue = (cell: string): boolean => (roughNumber(cell) ?? 0) % 1 !== 0;
    if (cells.filter(Boolean).length > 2 && cells.some(isValue) && cells.some((cell) => run.labels.findPattern(cell))) {
      run.problems.add({
        file,
        line,
        cause: 'this row holds a reading but stands above the header',
        remedy: 'Move it under the header.',
      });
    }
    const words = cells
      .flatMap((cell) => cell.split(/[:：=]/))
      .map((word) => word.trim())
      .filter(Boolean);
    return words.flatMap((word, at) => {
      const next = words[at + 1] ?? '';
      const meaning = /^-?\d/.test(next) ? meaningOf(word, run.labels) : undefined;
      const field = CONDITIONS.find((condition) => condition === meaning?.field);
      if (field === undefined) return [];
      const measure = findMeasure(field, meaning?.measureText ?? words[at + 2] ?? '') ?? SAME_MEASURE;
      try {
        const value = new NumberReader(undefined, '').read([next], { index: 0, header: word, field, measure });
        return [{ file, line, extras: { [field]: value } }];
      } catch {
        run.warn(
          `${describePlace({ file, line })}: the ${field} in the title is not one number, so it was not checked.`,
        );
        return [];
      }
    });
  });
}
