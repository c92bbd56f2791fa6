import type { CellObject, Row } from 'write-excel-file/node';

export interface SheetContent {
  name: string;
  /** The first is the header. */
  rows: Row[];
  widths: number[];
  frozenColumns?: number;
}

/** Stays text even when someone edits it. XML has no place for most control characters. */
export function textCell(text: string, style: CellObject = {}): CellObject {
  return { value: text.replace(/[^\P{Cc}\n\t]/gu, '�'), type: String, format: '@', ...style };
}

export function headerRow(titles: readonly string[]): Row {
  return titles.map((title) =>
    textCell(title, { fontWeight: 'bold', backgroundColor: '#eef1f4', wrap: true, alignVertical: 'top' }),
  );
}

export async function workbookBytes(sheets: readonly SheetContent[]): Promise<Buffer> {
  const { default: writeExcelFile } = await import('write-excel-file/node');
  const described = sheets.map(({ name, rows, widths, frozenColumns }) => ({
    sheet: name,
    data: rows,
    columns: widths.map((width) => ({ width })),
    stickyRowsCount: 1,
    stickyColumnsCount: frozenColumns,
  }));
  return writeExcelFile(described, { fontFamily: 'Calibri', fontSize: 11 }).toBuffer();
}
