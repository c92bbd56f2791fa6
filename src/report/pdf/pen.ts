import { COLOURS, type FigurePart, type TextStyle } from '../charts/figure.js';
import type { Face } from './face.js';
import type { Fonts } from './fonts.js';

/** Scripts that put no space between words, and must not be broken inside one. */
const UNSPACED = /[\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}]/u;
/** The scripts of India and South-East Asia, whose glyphs do not come in the order of their letters. */
const REORDERED = /[\u0900-\u109f\u1780-\u17ff]/;

/** The places where a word that is wider than a line may be broken. */
function piecesOf(word: string, granularity: 'word' | 'grapheme'): string[] {
  const pieces: string[] = [];
  for (const { segment } of new Intl.Segmenter('en', { granularity }).segment(word)) {
    const last = pieces.at(-1) ?? '';
    // Chinese and Japanese begin no line with a closing sign, and end none with an opening one.
    const clings = /^[、。，．：；！？）」』】》]/.test(segment) || /[（「『【《]$/.test(last);
    if (clings && last !== '' && last.length < 4) pieces[pieces.length - 1] += segment;
    else pieces.push(segment);
  }
  return pieces;
}

/** Draws and measures on a PDF. Text is laid out here, since one line may need several fonts. */
export class Pen {
  /** What each wrapped line was cut from, so that a name keeps its font and its direction over a break. */
  private readonly paragraphs = new Map<string, string>();

  constructor(
    readonly pdf: PDFKit.PDFDocument,
    private readonly fonts: Fonts,
  ) {}

  width(text: string, { size = 8, bold = false }: TextStyle, paragraph = this.paragraphs.get(text)): number {
    return this.fonts
      .runs(text, bold, paragraph)
      .reduce((sum, run) => sum + this.use(run.face, size).widthOfString(run.text), 0);
  }

  /** Breaks at spaces, and inside a word only if it is wider than a line. */
  wrap(text: string, width: number, style: TextStyle): string[] {
    return text.split('\n').flatMap((paragraph) => {
      const fits = (part: string): boolean => this.width(part.trimEnd(), style, paragraph) <= width;
      if (this.width(paragraph, style, paragraph) <= width) return [paragraph];
      const pieces = paragraph
        .split(/(?<= )/)
        .flatMap((word) => (UNSPACED.test(word) && !fits(word) ? piecesOf(word, 'word') : word))
        .flatMap((word) => (fits(word) ? word : piecesOf(word, 'grapheme')));
      const lines = [''];
      for (const piece of pieces) {
        const longer = lines.at(-1) + piece;
        if (longer === piece || fits(longer)) lines[lines.length - 1] = longer;
        else lines.push(piece);
      }
      for (const line of lines) this.paragraphs.set(line.trimEnd(), paragraph);
      return lines.map((line) => line.trimEnd());
    });
  }

  text(text: string, x: number, baseline: number, style: TextStyle): void {
    const { size = 8, bold = false, anchor = 'start', colour = COLOURS.ink } = style;
    let left = anchor === 'start' ? x : x - this.width(text, style) / (anchor === 'middle' ? 2 : 1);
    for (const run of this.fonts.runs(text, bold, this.paragraphs.get(text))) {
      this.use(run.face, size).fillColor(colour);
      const write = (): unknown =>
        this.pdf.text(run.text, left, baseline, { lineBreak: false, baseline: 'alphabetic' });
      if (REORDERED.test(run.text)) this.standingFor(run.text, size, write);
      else write();
      left += this.pdf.widthOfString(run.text);
    }
  }

  /** So that the glyphs are found and copied as the text that was typed. */
  private standingFor(actual: string, size: number, write: () => unknown): void {
    // Poppler places the text by the axes and the font at the span's end, and PDFKit has put both back by then.
    const flip = (): PDFKit.PDFDocument => this.pdf.save().transform(1, 0, 0, -1, 0, this.pdf.page.height);
    const { id } = (this.pdf as unknown as { _font: { id: string } })._font;
    flip()
      .addContent(`/${id} ${size.toFixed(3)} Tf`)
      .markContent('Span', { actual });
    flip();
    write();
    this.pdf.restore().endMarkedContent().restore();
  }

  /** PDFKit takes a font that fontkit has opened, though its types do not say so. */
  private use({ font }: Face, size: number): PDFKit.PDFDocument {
    return this.pdf.font(font as unknown as Buffer).fontSize(size);
  }

  /** Draws marks whose origin is at (left, top). */
  draw(marks: readonly FigurePart[], left = 0, top = 0): void {
    for (const mark of marks) {
      if (mark.kind === 'text') {
        this.text(mark.text, left + mark.x, top + mark.y, mark);
        continue;
      }
      const { d, fill, stroke, width = 1, dash } = mark;
      this.pdf.save().translate(left, top).lineWidth(width);
      if (dash !== undefined) this.pdf.dash(dash[0], { space: dash[1] });
      this.pdf.path(d);
      if (fill !== undefined && stroke !== undefined) this.pdf.fillAndStroke(fill, stroke);
      else if (fill !== undefined) this.pdf.fill(fill);
      else this.pdf.stroke(stroke);
      this.pdf.restore();
    }
  }
}
