import { CFB } from '@e965/xlsx';
import { strToU8, zipSync } from 'fflate';

const escapeXml = (text) => String(text).replaceAll('&', '&amp;').replaceAll('<', '&lt;');
const letters = (column) =>
  (column < 26 ? '' : String.fromCharCode(64 + Math.floor(column / 26))) + String.fromCharCode(65 + (column % 26));

/** A small .xlsx from { name: rows } or { name: { rows, merges, hidden, hiddenRows, hiddenColumns } }. A cell is text, a number, or { xml } for its inside. */
export function workbook(sheets, extraParts = {}, rewrite = (parts) => parts) {
  const parts = { ...extraParts };
  const names = Object.keys(sheets);
  names.forEach((name, at) => {
    const { rows = sheets[name], merges = [], hiddenRows = [], hiddenColumns = [] } = sheets[name];
    const cell = (value, ref) => {
      if (value === '' || value === undefined) return '';
      if (typeof value === 'object') return `<c r="${ref}" ${value.attributes ?? ''}>${value.xml}</c>`;
      return typeof value === 'number'
        ? `<c r="${ref}"><v>${value}</v></c>`
        : `<c r="${ref}" t="inlineStr"><is><t>${escapeXml(value)}</t></is></c>`;
    };
    const body = rows.map(
      (row, y) =>
        `<row r="${y + 1}" hidden="${Number(hiddenRows.includes(y + 1))}">${row.map((value, x) => cell(value, letters(x) + (y + 1))).join('')}</row>`,
    );
    const columns = hiddenColumns.map((x) => `<col min="${x}" max="${x}" hidden="1"/>`).join('');
    const merged = merges.map((ref) => `<mergeCell ref="${ref}"/>`).join('');
    parts[`xl/worksheets/sheet${at}.xml`] =
      `<worksheet><cols>${columns}</cols><sheetData>${body.join('')}</sheetData><mergeCells>${merged}</mergeCells></worksheet>`;
  });
  parts['xl/workbook.xml'] =
    `<workbook xmlns:r="r"><sheets>${names.map((name, at) => `<sheet name="${name}" state="${sheets[name].hidden ? 'hidden' : 'visible'}" r:id="s${at}"/>`).join('')}</sheets></workbook>`;
  parts['xl/_rels/workbook.xml.rels'] =
    `<Relationships>${names.map((_, at) => `<Relationship Id="s${at}" Target="worksheets/sheet${at}.xml"/>`).join('')}</Relationships>`;
  return zipped(rewrite(parts));
}

export function zipped(parts) {
  const entries = Object.entries(parts).map(([path, part]) => [path, typeof part === 'string' ? strToU8(part) : part]);
  return Buffer.from(zipSync(Object.fromEntries(entries)));
}

/** Styles for `workbook`: the first is plain, the second struck out, and then one for each number format. */
export function styles(...formats) {
  const own = formats.map((code, at) =>
    typeof code === 'string' ? `<numFmt numFmtId="${164 + at}" formatCode='${escapeXml(code)}'/>` : '',
  );
  const cells = formats.map((code, at) => `<xf numFmtId="${typeof code === 'string' ? 164 + at : code}"/>`);
  const fonts = '<fonts><font><strike val="0"/></font><font><strike/></font></fonts>';
  return {
    'xl/styles.xml': `<s><numFmts>${own.join('')}</numFmts>${fonts}<cellXfs><xf fontId="0"/><xf fontId="1"/>${cells.join('')}</cellXfs></s>`,
  };
}

export const styled = (value, style) => ({ attributes: `s="${style}"`, xml: `<v>${value}</v>` });

/** A small Excel 97 workbook of one sheet, record by record as [MS-XLS] has them. A cell is text, a number, or { struck }. */
export function oldWorkbook(rows, hiddenRows = []) {
  const words = (...values) => Buffer.from(Uint16Array.from(values).buffer);
  const record = (type, ...pieces) => Buffer.concat([words(type, Buffer.concat(pieces).length), ...pieces]);
  const begin = (kind) => record(0x809, words(0x600, kind, 0, 0, 0, 0, 0, 0));
  const font = (flags) => record(0x31, words(200, flags, 0, 400, 0, 0, 0), Buffer.from('\x01\x00A'));
  const style = (fontNumber) => record(0xe0, words(fontNumber, 0, 0, 0, 0, 0, 0, 0, 0, 0));
  // There is no font number 4, so the fifth is number 5.
  const shared = Buffer.concat([begin(5), ...[0, 0, 0, 0, 8].map(font), style(0), style(5)]);
  const globals = Buffer.concat([
    shared,
    record(0x85, words(shared.length + 17, 0, 0), Buffer.from('\x01\x00S')),
    record(0x0a),
  ]);
  const cell = (value, y, x) => {
    if (typeof value === 'string')
      return record(0x204, words(y, x, 0, value.length), Buffer.from([1]), Buffer.from(value, 'utf16le'));
    return record(0x203, words(y, x, value.struck ? 1 : 0), Buffer.from(Float64Array.of(value.struck ?? value).buffer));
  };
  const hidden = hiddenRows.map((line) => record(0x208, words(line - 1, 0, 9, 255, 0, 0, 0x120, 15)));
  const cells = rows.flatMap((row, y) => row.flatMap((value, x) => (value === '' ? [] : cell(value, y, x))));
  const container = CFB.utils.cfb_new();
  CFB.utils.cfb_add(container, '/Workbook', Buffer.concat([globals, begin(0x10), ...hidden, ...cells, record(0x0a)]));
  return Buffer.from(CFB.write(container, { type: 'buffer' }));
}

/** A small .ods of one sheet. A cell is text, a number, or { struck }. */
export function openDocument(rows, hiddenRows = []) {
  const cell = (value) => {
    const number = value.struck ?? value;
    if (value === '') return '<table:table-cell/>';
    if (typeof value === 'string')
      return `<table:table-cell office:value-type="string"><text:p>${escapeXml(value)}</text:p></table:table-cell>`;
    const shown = `<text:p>${number.toFixed(1).replace('.', ',')}</text:p>`;
    return `<table:table-cell table:style-name="${value.struck ? 'out' : 'plain'}" office:value-type="float" office:value="${number}">${shown}</table:table-cell>`;
  };
  const rest = '<table:table-cell table:number-columns-repeated="16000"/>';
  const body = rows.map(
    (row, y) =>
      `<table:table-row table:visibility="${hiddenRows.includes(y + 1) ? 'filter' : 'visible'}">${row.map(cell).join('')}${rest}</table:table-row>`,
  );
  const style =
    '<style:style style:name="out"><style:text-properties style:text-line-through-style="solid"/></style:style>';
  const foot = `<table:table-row table:number-rows-repeated="1048000">${rest}</table:table-row>`;
  return zipped({ 'content.xml': `<d>${style}<table:table table:name="S">${body.join('')}${foot}</table:table></d>` });
}
