import type { CellBorder, SheetCell, SheetStyle } from './sheet.js';
import { counted, element, SPREADSHEET, XML_HEAD } from './xml.js';

const PLAIN: SheetStyle = {};
/** Built-in number formats (ECMA-376, 18.8.30). A workbook's own are numbered from `FIRST_OWN`. */
const [GENERAL, TEXT, FIRST_OWN] = [0, 49, 164];

/** Its place in the list, to which it is added if it is new. */
function placeIn(list: string[], markup: string): number {
  return list.includes(markup) ? list.indexOf(markup) : list.push(markup) - 1;
}

function colour(name: string, hex: string): string {
  return element(name, { rgb: `FF${hex.slice(1).toUpperCase()}` });
}

function fill(patternType: string, inside?: string): string {
  return element('fill', {}, element('patternFill', { patternType }, inside));
}

function side(name: string, border?: CellBorder): string {
  return element(name, { style: border?.weight }, border && colour('color', border.colour));
}

/** Numbers the looks of a workbook's cells as they come. */
export class Styles {
  private readonly formats: string[] = [];
  private readonly fonts: string[] = [];
  private readonly fills = [fill('none'), fill('gray125')];
  private readonly borders: string[] = [];
  private readonly cells: string[] = [];
  private readonly highlights: string[] = [];
  /** For each style, by the number of its format. */
  private readonly known = new WeakMap<SheetStyle, Map<number, number>>();

  constructor() {
    this.idOf({});
  }

  idOf({ value, decimals, style = PLAIN }: SheetCell): number {
    const format = typeof value === 'string' ? TEXT : decimals === undefined ? GENERAL : FIRST_OWN + decimals;
    let ids = this.known.get(style);
    if (ids === undefined) {
      ids = new Map();
      this.known.set(style, ids);
    }
    if (!ids.has(format)) ids.set(format, this.add(style, format));
    return ids.get(format) as number;
  }

  idOfHighlight(paper: string): number {
    return placeIn(
      this.highlights,
      element('dxf', {}, fill('solid', colour('fgColor', paper) + colour('bgColor', paper))),
    );
  }

  markup(): string {
    const lists = [
      counted('numFmts', this.formats),
      counted('fonts', this.fonts),
      counted('fills', this.fills),
      counted('borders', this.borders),
      counted('cellStyleXfs', ['<xf numFmtId="0" fontId="0" fillId="0" borderId="0"/>']),
      counted('cellXfs', this.cells),
      counted('cellStyles', ['<cellStyle name="Normal" xfId="0" builtinId="0"/>']),
      counted('dxfs', this.highlights),
    ];
    return XML_HEAD + element('styleSheet', { xmlns: SPREADSHEET }, lists.join(''));
  }

  private add({ bold, ink, paper, wrap, atTop, border, topBorder = border }: SheetStyle, numFmtId: number): number {
    if (numFmtId >= FIRST_OWN) {
      const formatCode = `0.${'0'.repeat(numFmtId - FIRST_OWN)}`.replace(/\.$/, '');
      placeIn(this.formats, element('numFmt', { numFmtId, formatCode }));
    }
    const font = `${bold ? '<b/>' : ''}<sz val="11"/>${ink ? colour('color', ink) : '<color theme="1"/>'}`;
    const sides = side('left', border) + side('right', border) + side('top', topBorder) + side('bottom', border);
    const alignment = { vertical: atTop ? 'top' : undefined, wrapText: wrap ? 1 : undefined };
    const ids = {
      numFmtId,
      fontId: placeIn(this.fonts, `<font>${font}<name val="Calibri"/><family val="2"/></font>`),
      fillId: paper ? placeIn(this.fills, fill('solid', `${colour('fgColor', paper)}<bgColor indexed="64"/>`)) : 0,
      borderId: placeIn(this.borders, `<border>${sides}<diagonal/></border>`),
      xfId: 0,
    };
    const applied = { applyNumberFormat: 1, applyFont: 1, applyFill: 1, applyBorder: 1, applyAlignment: 1 };
    return placeIn(
      this.cells,
      element('xf', { ...ids, ...applied }, wrap || atTop ? element('alignment', alignment) : ''),
    );
  }
}
