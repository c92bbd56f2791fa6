import type { SheetCell, SheetRow, SheetStyle } from '../xlsx/sheet.js';

export const WRAPPED: SheetStyle = { wrap: true, atTop: true };
export const THIN_BORDER: SheetStyle = { border: { weight: 'thin', colour: '#d5d9de' } };
const HEADER: SheetStyle = { ...WRAPPED, bold: true, paper: '#eef1f4' };

export function textCell(value: string, style?: SheetStyle): SheetCell {
  return { value, style };
}

export function plainCell(value: string | number | undefined): SheetCell | undefined {
  return value === undefined || value === '' ? undefined : { value };
}

export function wrappedRow(texts: readonly string[]): SheetRow {
  return texts.map((text) => textCell(text, WRAPPED));
}

export function headerRow(titles: readonly string[]): SheetRow {
  return titles.map((title) => textCell(title, HEADER));
}
