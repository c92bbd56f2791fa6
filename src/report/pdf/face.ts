import type { Font } from 'fontkit';

/** They steer the joining of letters, and need no glyph. */
export const JOINERS = /[\u200c\u200d]/g;

/** One font, which says whether it can print a text before a PDF depends on it. */
export class Face {
  private whole: Font | undefined;
  private isBroken = false;
  private readonly embeddable = new Set<number>();

  /** `map` needs only the character map. `open` is not called until that has had all of some text. */
  constructor(
    private readonly map: Font,
    private readonly open: () => Font = () => map,
  ) {}

  get font(): Font {
    this.whole ??= this.open();
    return this.whole;
  }

  has(text: string): boolean {
    try {
      const characters = [...text.replace(JOINERS, '')];
      return !this.isBroken && characters.every((each) => this.map.hasGlyphForCodePoint(each.codePointAt(0) as number));
    } catch {
      return false;
    }
  }

  /** Does all that PDFKit will do with this text, since a fault in a font would show only as the PDF is closed. */
  prints(text: string): boolean {
    if (!this.has(text) || !this.opens()) return false;
    try {
      const { glyphs, advanceWidth } = this.font.layout(text);
      if (!Number.isFinite(advanceWidth)) return false;
      const fresh = glyphs.filter(({ id }) => !this.embeddable.has(id));
      if (fresh.length === 0) return true;
      // A bitmap font may have outlines that are all empty.
      if (/[\p{L}\p{N}\p{S}]/u.test(text) && glyphs.every(({ path }) => path.commands.length === 0)) return false;
      const subset = this.font.createSubset();
      for (const glyph of fresh) subset.includeGlyph(glyph);
      subset.encode();
      for (const { id } of fresh) this.embeddable.add(id);
      return true;
    } catch {
      return false;
    }
  }

  private opens(): boolean {
    try {
      const { font } = this;
      const { ascent, descent, bbox, italicAngle, unitsPerEm } = font;
      const sizes = [ascent, descent, bbox.minX, italicAngle, 1 / unitsPerEm, font.getGlyph(0).advanceWidth];
      this.isBroken = !sizes.every(Number.isFinite) || typeof font.postscriptName !== 'string';
    } catch {
      this.isBroken = true;
    }
    if (this.isBroken) this.whole = undefined;
    return !this.isBroken;
  }
}
