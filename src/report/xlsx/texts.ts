import { escaped, SPREADSHEET, XML_HEAD } from './xml.js';

/** Excel calls a workbook with a longer text damaged. */
const MOST_CHARACTERS = 32_767;
const CUT = '… (the rest does not fit in a cell)';
/** The shared texts are held until the end. Those that come after so many characters stand in their cells. */
const MOST_SHARED_CHARACTERS = 500_000;

function markupOf(text: string): string {
  const fitting = text.length <= MOST_CHARACTERS ? text : text.slice(0, MOST_CHARACTERS - CUT.length) + CUT;
  // A spreadsheet reads _x0041_ as "A", unless its first underscore is escaped (ECMA-376, ST_Xstring).
  const inside = escaped(fitting).replace(/_(?=x[\da-f]{4}_)/gi, '_x005F_');
  return `<t${/^\s|\s$|\n/.test(inside) ? ' xml:space="preserve"' : ''}>${inside}</t>`;
}

/** The texts of a workbook's cells. */
export class CellTexts {
  private readonly shared = new Map<string, number>();
  private characters = 0;

  /** The rest of a cell's markup, from within its opening tag. */
  endOfCell(text: string): string {
    if (!this.shared.has(text)) {
      if (this.characters > MOST_SHARED_CHARACTERS) return ` t="inlineStr"><is>${markupOf(text)}</is></c>`;
      this.shared.set(text, this.shared.size);
      this.characters += text.length;
    }
    return ` t="s"><v>${this.shared.get(text)}</v></c>`;
  }

  *markup(): Generator<string> {
    yield `${XML_HEAD}<sst xmlns="${SPREADSHEET}" uniqueCount="${this.shared.size}">`;
    for (const text of this.shared.keys()) yield `<si>${markupOf(text)}</si>`;
    yield '</sst>';
  }
}
