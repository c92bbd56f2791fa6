import { posix } from 'node:path';
import type { Archive } from './archive.js';

export interface Sheet {
  name: string;
  path: string;
  hidden: boolean;
}

/** What a sheet's cells refer to. */
export interface Workbook {
  archive: Archive;
  sheets: Sheet[];
  strings: string[];
  /** The number format of each cell style. */
  formats: string[];
  /** Day 0 of its dates, as a time. */
  epoch: number;
}

/** The built-in number formats that change what a cell means (ECMA-376, 18.8.30). */
const BUILT_IN_FORMATS: Record<string, string> = {
  9: '0%',
  10: '0%',
  14: 'y',
  15: 'y',
  16: 'd',
  17: 'y',
  18: 'h',
  19: 'h',
  20: 'h',
  21: 'h',
  22: 'y',
};

/** Gathers the text of a rich string, without its phonetic guide. */
export class RichText {
  private text = '';
  private inText = false;
  private inGuide = false;

  enter(name: string, inside: boolean): void {
    if (name === 'rPh') this.inGuide = inside;
    if (name === 't' || name === 'v') this.inText = inside && !this.inGuide;
  }

  add(text: string): void {
    if (this.inText) this.text += text;
  }

  take(): string {
    const { text } = this;
    this.text = '';
    return text.replace(/_x([\da-f]{4})_/gi, (_, hex: string) => String.fromCharCode(Number.parseInt(hex, 16))).trim();
  }
}

export function openWorkbook(archive: Archive): Workbook {
  const targets = new Map<string, string>();
  archive.parse(archive.part('xl/_rels/workbook.xml.rels'), {
    open: (_, { Id = '', Target = '' }) =>
      targets.set(Id, Target.startsWith('/') ? Target.slice(1) : posix.join('xl', Target)),
  });
  const workbook: Workbook = { archive, sheets: [], strings: [], formats: [], epoch: Date.UTC(1899, 11, 30) };
  archive.parse(archive.part('xl/workbook.xml'), {
    open(element, attributes) {
      if (element === 'workbookPr' && /^(1|true)$/.test(attributes.date1904 ?? ''))
        workbook.epoch = Date.UTC(1904, 0, 1);
      if (element !== 'sheet') return;
      const id = Object.entries(attributes).find(([name]) => name.endsWith(':id'))?.[1] ?? '';
      workbook.sheets.push({
        name: attributes.name ?? '',
        path: targets.get(id) ?? '',
        hidden: /hidden/i.test(attributes.state ?? ''),
      });
    },
  });
  if (workbook.sheets.length === 0) archive.refuseDamaged();

  const text = new RichText();
  archive.parse(archive.part('xl/sharedStrings.xml'), {
    open: (element) => text.enter(element, true),
    text: (piece) => text.add(piece),
    close: (element) => (element === 'si' ? workbook.strings.push(text.take()) : text.enter(element, false)),
  });

  const codes = new Map(Object.entries(BUILT_IN_FORMATS));
  let inCellStyles = false;
  archive.parse(archive.part('xl/styles.xml'), {
    open(element, { numFmtId = '', formatCode = '' }) {
      if (element === 'numFmt') codes.set(numFmtId, formatCode.replace(/"[^"]*"|\[[^\]]*\]|\\./g, ''));
      if (element === 'xf' && inCellStyles) workbook.formats.push(codes.get(numFmtId) ?? '');
      inCellStyles ||= element === 'cellXfs';
    },
    close: (element) => {
      inCellStyles &&= element !== 'cellXfs';
    },
  });
  return workbook;
}
