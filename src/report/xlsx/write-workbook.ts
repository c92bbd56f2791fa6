import type { SheetContent, SheetImage, SheetRow } from './sheet.js';
import { drawingXml, sheetXml } from './sheet-xml.js';
import { Styles } from './styles.js';
import { CellTexts } from './texts.js';
import { element, RELATIONS, relationships, SCHEMAS, SPREADSHEET, XML_HEAD } from './xml.js';
import { type ZipPart, zipped } from './zip.js';

/** Excel's limit. */
const MOST_ROWS = 1_048_576;
const OFFICE = 'application/vnd.openxmlformats-officedocument';
const TYPES_BY_ENDING = {
  rels: 'application/vnd.openxmlformats-package.relationships+xml',
  xml: 'application/xml',
  png: 'image/png',
  jpeg: 'image/jpeg',
};

interface WorkbookPart extends ZipPart {
  /** Where its name's ending does not tell. */
  type?: string;
}

/** An .xlsx, made as it is asked for, so that no sheet is ever held whole. Its parts are dated to `day`, YYYY-MM-DD. */
export function workbookPieces(sheets: readonly SheetContent[], day = '1980-01-01'): Generator<Uint8Array> {
  return zipped(withContentTypes(partsOf(sheets)), day);
}

/** For a small one. */
export function workbookBytes(sheets: readonly SheetContent[]): Buffer {
  return Buffer.concat([...workbookPieces(sheets)]);
}

/** Rows that do not fit go on under the same header, in "Units (2)". Each sheet is used up before the next is asked for. */
export function* withinRowLimit(sheet: SheetContent, mostRows = MOST_ROWS): Generator<SheetContent> {
  const rest = sheet.rows[Symbol.iterator]();
  const header: SheetRow = rest.next().value ?? [];
  let next = rest.next();
  function* rows(): Generator<SheetRow> {
    yield header;
    for (let taken = 1; taken < mostRows && !next.done; taken++, next = rest.next()) yield next.value;
  }
  yield { ...sheet, rows: rows() };
  const { name, widths, frozenColumns } = sheet;
  for (let part = 2; !next.done; part++) yield { name: `${name} (${part})`, widths, frozenColumns, rows: rows() };
}

/** The sheets come first, since only then are their names, styles and texts known. */
function* partsOf(sheets: readonly SheetContent[]): Generator<WorkbookPart> {
  const tables = { styles: new Styles(), texts: new CellTexts() };
  const names: string[] = [];
  yield { name: '_rels/.rels', content: [relationships([['officeDocument', 'xl/workbook.xml']])] };
  for (const whole of sheets)
    for (const sheet of withinRowLimit(whole)) {
      const id = names.push(sheet.name);
      const content = sheetXml(sheet, tables, id === 1);
      yield { name: `xl/worksheets/sheet${id}.xml`, type: 'spreadsheetml.worksheet', content };
      if (sheet.images?.length) yield* imageParts(sheet.images, id);
    }
  yield { name: 'xl/sharedStrings.xml', type: 'spreadsheetml.sharedStrings', content: tables.texts.markup() };
  yield { name: 'xl/styles.xml', type: 'spreadsheetml.styles', content: [tables.styles.markup()] };
  const listed = names.map((name, at) => element('sheet', { name, sheetId: at + 1, 'r:id': `rId${at + 1}` }));
  const inside = `<workbookPr/><bookViews><workbookView/></bookViews><sheets>${listed.join('')}</sheets>`;
  const book = element('workbook', { xmlns: SPREADSHEET, 'xmlns:r': RELATIONS }, inside);
  yield { name: 'xl/workbook.xml', type: 'spreadsheetml.sheet.main', content: [XML_HEAD, book] };
  const targets = relationships([
    ...names.map((_, at) => ['worksheet', `worksheets/sheet${at + 1}.xml`] as const),
    ['sharedStrings', 'sharedStrings.xml'],
    ['styles', 'styles.xml'],
  ]);
  yield { name: 'xl/_rels/workbook.xml.rels', content: [targets] };
}

function imageParts(images: readonly SheetImage[], sheet: number): WorkbookPart[] {
  const drawing = `drawing${sheet}.xml`;
  const files = images.map(({ type }, at) => `media/sheet${sheet}-image${at + 1}.${type.replace('image/', '')}`);
  return [
    {
      name: `xl/worksheets/_rels/sheet${sheet}.xml.rels`,
      content: [relationships([['drawing', `../drawings/${drawing}`]])],
    },
    { name: `xl/drawings/${drawing}`, type: 'drawing', content: [drawingXml(images)] },
    {
      name: `xl/drawings/_rels/${drawing}.rels`,
      content: [relationships(files.map((file) => ['image', `../${file}`]))],
    },
    ...images.map(({ bytes }, at) => ({ name: `xl/${files[at]}`, content: bytes })),
  ];
}

function* withContentTypes(parts: Iterable<WorkbookPart>): Generator<ZipPart> {
  const types = Object.entries(TYPES_BY_ENDING).map(([Extension, ContentType]) =>
    element('Default', { Extension, ContentType }),
  );
  for (const part of parts) {
    if (part.type)
      types.push(element('Override', { PartName: `/${part.name}`, ContentType: `${OFFICE}.${part.type}+xml` }));
    yield part;
  }
  const all = element('Types', { xmlns: `${SCHEMAS}/package/2006/content-types` }, types.join(''));
  yield { name: '[Content_Types].xml', content: [XML_HEAD, all] };
}
