import { posix } from 'node:path';
import type { Archive } from './archive.js';
import { builtInFormat, epochOf, loadFormats } from './number-format.js';
import type { Sheet } from './sheet.js';
import type { CellStyle, XlsxBook } from './xlsx-sheet.js';
import { readSheet } from './xlsx-sheet.js';
import { isOn, RichText } from './xlsx-text.js';
import type { XmlPart } from './xml-part.js';

/** The sheets of an .xlsx. Its parts are found by their relationships, since their names are only a habit. */
export async function openXlsx(archive: Archive): Promise<Sheet[]> {
  const path = relationsOf(archive, '').find(({ type }) => type === 'officeDocument')?.path ?? 'xl/workbook.xml';
  if (path.endsWith('.bin')) archive.refuseKind('a binary workbook (.xlsb)');
  const related = relationsOf(archive, path);
  const partOf = (type: string): XmlPart | undefined =>
    archive.part(related.find((entry) => entry.type === type)?.path ?? `xl/${type}.xml`);
  const listed: { name: string; hidden: boolean; path: string }[] = [];
  let from1904 = false;
  archive.parse(archive.part(path), {
    open(element, attributes) {
      if (element === 'workbookPr') from1904 ||= isOn(attributes.date1904);
      if (element !== 'sheet') return;
      const id = Object.entries(attributes).find(([name]) => name.endsWith(':id'))?.[1];
      const part = related.find((entry) => entry.id === id)?.path ?? '';
      listed.push({ name: attributes.name ?? '', hidden: /hidden/i.test(attributes.state ?? ''), path: part });
    },
  });
  if (listed.length === 0) archive.refuseDamaged();

  const styles = readStyles(archive, partOf('styles'));
  const codes = styles.map(({ format }) => format);
  const formats = await loadFormats(codes, epochOf(from1904));
  const book: XlsxBook = { archive, strings: [], styles, formats };
  const text = new RichText();
  archive.parse(partOf('sharedStrings'), {
    open: (element, attributes) => text.open(element, attributes),
    text: (piece) => text.add(piece),
    close: (element) => (element === 'si' ? book.strings.push(text.take()) : text.close(element)),
  });
  return listed.map(({ name, hidden, path: part }) => ({
    name,
    hidden,
    read: (onRow, onProgress) => readSheet(book, archive.part(part) ?? archive.refuseDamaged(), onRow, onProgress),
  }));
}

function relationsOf(archive: Archive, path: string): { id: string; type: string; path: string }[] {
  const folder = posix.dirname(path);
  const found: ReturnType<typeof relationsOf> = [];
  archive.parse(archive.part(posix.join(folder, '_rels', `${posix.basename(path)}.rels`)), {
    open(_, { Id = '', Type = '', Target = '' }) {
      const target = Target.replaceAll('\\', '/');
      const part = target.startsWith('/') ? target.slice(1) : posix.join(folder, target);
      found.push({ id: Id, type: posix.basename(Type), path: part });
    },
  });
  return found;
}

function readStyles(archive: Archive, xml: XmlPart | undefined): CellStyle[] {
  const codes = new Map<string, string>();
  const struckFonts: boolean[] = [];
  const styles: CellStyle[] = [];
  // Conditional styles have fonts and formats too.
  let list = '';
  archive.parse(xml, {
    open(element, { numFmtId = '', formatCode = '', fontId, val }) {
      if (['fonts', 'cellXfs', 'cellStyleXfs', 'dxfs'].includes(element)) list = element;
      if (element === 'numFmt' && list !== 'dxfs') codes.set(numFmtId, formatCode);
      if (element === 'font' && list === 'fonts') struckFonts.push(false);
      if (element === 'strike' && list === 'fonts') struckFonts[struckFonts.length - 1] = isOn(val ?? '1');
      if (element === 'xf' && list === 'cellXfs')
        styles.push({
          format: codes.get(numFmtId) ?? builtInFormat(Number(numFmtId)),
          isStruck: struckFonts[Number(fontId)] ?? false,
        });
    },
    close(element) {
      if (element === list) list = '';
    },
  });
  return styles;
}
