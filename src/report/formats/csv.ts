import { BYTE_ORDER_MARK, csvLine, csvText } from '../../base/csv.js';
import { rowHeadings } from '../../inspect/items.js';
import { decimal } from '../../panel/limits.js';
import { CsvBytes } from '../cells/csv-bytes.js';
import { lookCells, lookHeadings } from '../cells/look-rows.js';
import { remarksOf } from '../cells/unit-rows.js';
import type { Report } from '../report.js';

/** Beyond those that a person reads. The JSON has the values unrounded. */
const EXTRA_DIGITS = 3;
const PIECE_BYTES = 1 << 18;

interface WrittenColumn {
  values: Float64Array;
  decimals: number;
  scale: number;
  min: number;
  max: number;
}

/** A row a unit, as UTF-8 that Excel opens. */
export function* csvReport(report: Report): Generator<Uint8Array> {
  const { columns, serials } = report.units;
  const out = new CsvBytes();
  out.text(
    BYTE_ORDER_MARK + csvLine([...rowHeadings(columns.map(({ item }) => item.id)), ...lookHeadings(report)], '\r\n'),
  );
  const written = columns.map(({ item: { limit, digits }, values }): WrittenColumn => {
    const decimals = digits + EXTRA_DIGITS;
    return { values, decimals, scale: 10 ** decimals, min: limit.min ?? -Infinity, max: limit.max ?? Infinity };
  });
  for (let row = 0; row < serials.length; row++) {
    out.text(csvText(serials[row] as string));
    out.cell(report.units.verdict(row));
    writeValues(out, written, row);
    writeRemarks(out, report, row);
    out.text('\r\n');
    if (out.length >= PIECE_BYTES) yield out.take();
  }
  yield out.take();
}

function writeRemarks(out: CsvBytes, report: Report, row: number): void {
  const remarks = remarksOf(report.units, row);
  if (report.station?.simulated) remarks.push(`SIMULATED. ${remarks.pop()}`.trim());
  if (report.whatIf) remarks.push(`WHAT-IF. ${remarks.pop()}`.trim());
  for (const remark of remarks) out.cell(remark && csvText(remark));
  for (const cell of lookCells(report, row)) out.cell(cell && csvText(cell));
}

/** A value is written whole where rounding might carry it across its limit. */
function writeValues(out: CsvBytes, columns: readonly WrittenColumn[], row: number): void {
  for (let at = 0; at < columns.length; at++) {
    const { values, decimals, scale, min, max } = columns[at] as WrittenColumn;
    const value = values[row] as number;
    const scaled = Math.round(value * scale);
    const isAtLimit = Math.abs(Math.min(max - value, value - min)) * scale < 1;
    if (Number.isNaN(value)) out.cell('');
    else if (isAtLimit || Math.abs(scaled) >= 2 ** 31) out.cell(String(decimal(value)));
    else out.decimalCell(scaled | 0, decimals);
  }
}
