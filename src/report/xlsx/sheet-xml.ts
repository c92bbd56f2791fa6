import {
  type ColumnRange,
  cellAddress,
  columnLetters,
  type SheetContent,
  type SheetImage,
  type SheetRow,
  type Validation,
} from './sheet.js';
import type { Styles } from './styles.js';
import type { CellTexts } from './texts.js';
import { counted, element, escaped, RELATIONS, SCHEMAS, SPREADSHEET, XML_HEAD } from './xml.js';

/** What the sheets of one workbook share. */
export interface SheetTables {
  styles: Styles;
  texts: CellTexts;
}

/** Excel takes at most 32,767. */
const RANGES_A_RULE = 1000;
/** English Metric Units in a pixel, at 96 to the inch. */
const EMU = 9525;

export function* sheetXml(sheet: SheetContent, tables: SheetTables, isFirst: boolean): Generator<string> {
  const { rows, widths, frozenColumns = 0, highlight, validations = [], images = [] } = sheet;
  const pane = element('pane', {
    ...{ xSplit: frozenColumns || undefined, ySplit: 1, topLeftCell: cellAddress(1, frozenColumns) },
    ...{ activePane: frozenColumns > 0 ? 'bottomRight' : 'bottomLeft', state: 'frozen' },
  });
  const view = element('sheetView', { tabSelected: Number(isFirst), workbookViewId: 0 }, pane);
  const columns = widths.map((width, at) => element('col', { min: at + 1, max: at + 1, width, customWidth: 1 }));
  yield `${XML_HEAD}<worksheet xmlns="${SPREADSHEET}" xmlns:r="${RELATIONS}"><sheetViews>${view}</sheetViews>`;
  yield `<cols>${columns.join('')}</cols><sheetData>`;
  const letters = widths.map((_, at) => columnLetters(at));
  let number = 0;
  for (const row of rows) yield rowXml(row, String(++number), letters, tables);
  yield '</sheetData>';
  if (highlight !== undefined) {
    const rule = { type: 'expression', dxfId: tables.styles.idOfHighlight(highlight.paper), priority: 1 };
    const inside = element('cfRule', rule, element('formula', {}, escaped(highlight.formula)));
    yield element('conditionalFormatting', { sqref: addressesOf(highlight.range).join(':') }, inside);
  }
  yield counted('dataValidations', validations.flatMap(validationXml));
  yield `${images.length > 0 ? '<drawing r:id="rId1"/>' : ''}</worksheet>`;
}

function rowXml(row: SheetRow, number: string, letters: readonly string[], { styles, texts }: SheetTables): string {
  let [cells, height] = ['', 0];
  for (let at = 0; at < row.length; at++) {
    const cell = row[at];
    if (cell === undefined) continue;
    const { value = '', style } = cell;
    height = Math.max(height, style?.height ?? 0);
    cells += `<c r="${letters[at] ?? columnLetters(at)}${number}" s="${styles.idOf(cell)}"`;
    if (value === '') cells += '/>';
    // A sheet has no number for what is infinite.
    else cells += Number.isFinite(value) ? `><v>${value}</v></c>` : texts.endOfCell(String(value));
  }
  return `<row r="${number}"${height > 0 ? ` ht="${height}" customHeight="1"` : ''}>${cells}</row>`;
}

function addressesOf({ column, first, last }: ColumnRange): string[] {
  return [...new Set([first, last])].map((row) => cellAddress(row, column));
}

/** Each rule asks and none forbids: a bad panel's reading must get into the sheet as it is. */
function validationXml({ attributes, formulas, ranges }: Validation): string[] {
  const addresses = ranges.map(addressesOf);
  return Array.from({ length: Math.ceil(addresses.length / RANGES_A_RULE) }, (_, part) => {
    const own = addresses.slice(part * RANGES_A_RULE, (part + 1) * RANGES_A_RULE);
    const shown = { errorStyle: 'warning', allowBlank: 1, showInputMessage: 1, showErrorMessage: 1 };
    const sqref = own.map((ends) => ends.join(':')).join(' ');
    const inside = formulas(own[0]?.[0] as string).map((formula, at) =>
      element(`formula${at + 1}`, {}, escaped(String(formula))),
    );
    return element('dataValidation', { ...attributes, ...shown, sqref }, inside.join(''));
  });
}

/** The first image is its relationship rId1, and so on. */
export function drawingXml(images: readonly SheetImage[]): string {
  const anchors = images.map(({ row, column, width, height }, at) =>
    [
      `<xdr:oneCellAnchor><xdr:from><xdr:col>${column}</xdr:col><xdr:colOff>0</xdr:colOff>`,
      `<xdr:row>${row}</xdr:row><xdr:rowOff>0</xdr:rowOff></xdr:from>`,
      `<xdr:ext cx="${Math.round(width * EMU)}" cy="${Math.round(height * EMU)}"/>`,
      `<xdr:pic><xdr:nvPicPr><xdr:cNvPr id="${at + 1}" name="Picture ${at + 1}"/>`,
      '<xdr:cNvPicPr><a:picLocks noChangeAspect="1"/></xdr:cNvPicPr></xdr:nvPicPr>',
      `<xdr:blipFill><a:blip r:embed="rId${at + 1}" cstate="print"/><a:stretch><a:fillRect/></a:stretch></xdr:blipFill>`,
      '<xdr:spPr><a:prstGeom prst="rect"><a:avLst/></a:prstGeom></xdr:spPr></xdr:pic><xdr:clientData/></xdr:oneCellAnchor>',
    ].join(''),
  );
  const drawing = `${SCHEMAS}/drawingml/2006`;
  const names = { 'xmlns:xdr': `${drawing}/spreadsheetDrawing`, 'xmlns:a': `${drawing}/main`, 'xmlns:r': RELATIONS };
  return XML_HEAD + element('xdr:wsDr', names, anchors.join(''));
}
