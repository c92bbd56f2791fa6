import type * as Unpdf from 'unpdf';

/** A run of text. Points from the top left of the page as displayed; `angle` in degrees, clockwise. */
export type Piece = [text: string, x: number, baseline: number, width: number, size: number, angle: number];

/** A straight line, or a filled bar thin enough to be one. */
export type Stroke = [x1: number, y1: number, x2: number, y2: number];

export interface RawPage {
  width: number;
  height: number;
  pieces: Piece[];
  strokes: Stroke[];
}

export interface Job {
  bytes: Uint8Array;
  mostPages: number;
  mostPieces: number;
}

export type Extracted = RawPage[] | 'password' | 'broken' | 'pages' | 'pieces';

/** Runs in a worker, from its source text: it must use nothing of this module, or of any other. */
export async function extract(unpdf: typeof Unpdf, { bytes, mostPages, mostPieces }: Job): Promise<Extracted> {
  type Matrix = [number, number, number, number, number, number];
  // biome-ignore lint/suspicious/noExplicitAny: each operator has arguments of its own
  type Drawing = { fnArray: number[]; argsArray: any[] };
  type Run = { str?: string; transform: Matrix; width: number };
  type PdfPage = Awaited<ReturnType<Awaited<ReturnType<typeof unpdf.getDocumentProxy>>['getPage']>>;
  // Node 20 lacks this, and PDF.js then stops drawing a page at its first font, without a word.
  (ArrayBuffer.prototype as { transferToFixedLength?: unknown }).transferToFixedLength ??= function (
    this: ArrayBuffer,
    length: number,
  ) {
    return this.slice(0, length);
  };
  const { OPS, Util } = await unpdf.getResolvedPDFJS();

  async function strokesOf(page: PdfPage, view: Matrix): Promise<Stroke[]> {
    const { fnArray, argsArray } = (await page.getOperatorList({ annotationMode: 0 })) as Drawing;
    const strokes: Stroke[] = [];
    const saved: Matrix[] = [];
    let matrix = view;
    const addPath = (path: ArrayLike<number>, filled: boolean): void => {
      const outlines: [number, number][][] = [];
      // PDF.js codes a path as move, line, cubic, quadratic and close, each followed by its coordinates.
      for (let at = 0; at < path.length; ) {
        const code = path[at] as number;
        at += [3, 3, 7, 5, 1][code] ?? path.length;
        const [x, y] = [path[at - 2] as number, path[at - 1] as number];
        const [a, b, c, d, e, f] = matrix;
        if (code !== 1 && code !== 4) outlines.push([]);
        const outline = outlines.at(-1) ?? [];
        outline.push((code === 4 && outline[0]) || [a * x + c * y + e, b * x + d * y + f]);
      }
      for (const outline of outlines.filter(({ length }) => length > 1 && length < 2000)) {
        const [xs, ys] = [outline.map(([x]) => x), outline.map(([, y]) => y)];
        const [left, top, right, bottom] = [Math.min(...xs), Math.min(...ys), Math.max(...xs), Math.max(...ys)];
        if (Math.min(right - left, bottom - top) < 3) strokes.push([left, top, right, bottom]);
        else if (!filled || outline.length > 6)
          strokes.push(...outline.slice(1).map((to, at): Stroke => [...(outline[at] ?? to), ...to]));
      }
    };
    fnArray.forEach((operator, at) => {
      const args = argsArray[at];
      if (operator === OPS.save || operator === OPS.paintFormXObjectBegin) saved.push(matrix);
      if (operator === OPS.restore || operator === OPS.paintFormXObjectEnd) matrix = saved.pop() ?? matrix;
      if (operator === OPS.transform) matrix = Util.transform(matrix, args) as Matrix;
      if (operator === OPS.paintFormXObjectBegin && args[0]) matrix = Util.transform(matrix, args[0]) as Matrix;
      if (operator === OPS.constructPath && args[0] !== OPS.endPath && args[1][0])
        addPath(args[1][0], args[0] === OPS.fill || args[0] === OPS.eoFill);
      // Printer drivers draw rules as stretched pictures.
      if (
        [
          OPS.paintSolidColorImageMask,
          OPS.paintImageMaskXObject,
          OPS.paintInlineImageXObject,
          OPS.paintImageXObject,
        ].includes(operator)
      )
        addPath([0, 0, 0, 1, 1, 0, 1, 1, 1, 1, 0, 1], true);
    });
    return strokes.slice(0, 50_000);
  }

  try {
    // Pictures are never decoded, but for the tiny ones that are rules.
    const pdf = await unpdf.getDocumentProxy(bytes, { verbosity: 0, maxImageSize: 4096, disableFontFace: true });
    if (pdf.numPages > mostPages) return 'pages';
    const pages: RawPage[] = [];
    let [piecesLeft, tablePagesLeft] = [mostPieces, 0];
    for (let number = 1; number <= pdf.numPages; number++) {
      const page = await pdf.getPage(number);
      const { width, height, transform: view } = page.getViewport({ scale: 1 });
      const runs: Run[] = (await page.getTextContent()).items;
      const pieces = runs.flatMap((item): Piece[] => {
        if (!item.str?.trim()) return [];
        const [a, b, c, d, x, y] = Util.transform(view, item.transform) as Matrix;
        const size = Math.abs(a * d - b * c) / Math.hypot(a, b);
        return [[item.str.slice(0, 1000), x, y, item.width, size, Math.round((Math.atan2(b, a) * 180) / Math.PI)]];
      });
      piecesLeft -= pieces.length;
      if (piecesLeft < 0) return 'pieces';
      // Drawing a page costs far more than reading it, so only likely tables, and the page after each, are drawn.
      const text = pieces.map(([run]) => run.replaceAll(' ', '')).join('');
      if (/typ|min|典型/i.test(text) && /contrast|chromatic|uniformity|对比|cd\/[m㎡]/i.test(text)) tablePagesLeft = 2;
      const strokes = tablePagesLeft-- > 0 ? await strokesOf(page, view as Matrix) : [];
      pages.push({ width, height, pieces, strokes });
      page.cleanup();
    }
    return pages;
  } catch (error) {
    return (error as Error).name === 'PasswordException' ? 'password' : 'broken';
  }
}
