// A chart is a list of paths and texts, in points from its top left. The HTML and the PDF each draw that list.

export interface Paint {
  fill?: string;
  stroke?: string;
  /** Of the stroke. */
  width?: number;
  dash?: readonly [on: number, off: number];
}

export interface TextStyle {
  size?: number;
  anchor?: 'start' | 'middle' | 'end';
  colour?: string;
  bold?: boolean;
}

export type FigurePart =
  ({ kind: 'path'; d: string } & Paint) | ({ kind: 'text'; x: number; y: number; text: string } & Required<TextStyle>);

export interface Figure {
  id: string;
  title: string;
  caption?: string;
  width: number;
  height: number;
  marks: FigurePart[];
}

export type Position = readonly [x: number, y: number];
export type Span = readonly [from: number, to: number];

/** The width of the text on an A4 page. */
export const FULL_WIDTH = 510;
export const HALF_WIDTH = FULL_WIDTH / 2;
export const COLOURS = {
  ink: '#1b1f24',
  faint: '#5f6871',
  grid: '#d5d9de',
  wash: '#f3f5f7',
  data: '#2463a6',
  bad: '#b3261e',
};

function round(value: number): number {
  return Math.round(value * 100) / 100;
}

export function line(points: readonly Position[], paint: Paint, closed = false): FigurePart {
  const d = points.map(([x, y], at) => `${at === 0 ? 'M' : 'L'}${round(x)} ${round(y)}`).join('');
  return { kind: 'path', d: closed ? `${d}Z` : d, ...paint };
}

export function horizontalLine(across: Span, y: number, paint: Paint): FigurePart {
  const ends = across.map((x): Position => [x, y]);
  return line(ends, paint);
}

export function verticalLine(x: number, down: Span, paint: Paint): FigurePart {
  const ends = down.map((y): Position => [x, y]);
  return line(ends, paint);
}

export function box([left, right]: Span, [top, bottom]: Span, paint: Paint): FigurePart {
  return line(
    [
      [left, top],
      [right, top],
      [right, bottom],
      [left, bottom],
    ],
    paint,
    true,
  );
}

/** Points that land on one spot are drawn once, so a large lot makes a small picture. */
function symbols(points: Iterable<Position>, draw: (x: number, y: number) => string, paint: Paint): FigurePart[] {
  const spots = new Map<number, Position>();
  for (const point of points) spots.set(Math.round(point[0]) * 4096 + Math.round(point[1]), point);
  return spots.size === 0
    ? []
    : [{ kind: 'path', d: [...spots.values()].map(([x, y]) => draw(round(x), round(y))).join(''), ...paint }];
}

export function dots(points: Iterable<Position>, radius: number, paint: Paint): FigurePart[] {
  const arc = `a${radius} ${radius} 0 1 0`;
  return symbols(points, (x, y) => `M${round(x - radius)} ${y}${arc} ${2 * radius} 0${arc} ${-2 * radius} 0Z`, paint);
}

export function crosses(points: Iterable<Position>, arm: number): FigurePart[] {
  const draw = (x: number, y: number): string =>
    `M${round(x - arm)} ${round(y - arm)}l${2 * arm} ${2 * arm}m0 ${-2 * arm}l${-2 * arm} ${2 * arm}`;
  return symbols(points, draw, { stroke: COLOURS.bad, width: 1 });
}

/** `y` is the baseline. */
export function label(x: number, y: number, text: string, style: TextStyle = {}): FigurePart {
  return {
    kind: 'text',
    x: round(x),
    y: round(y),
    text,
    size: 6.5,
    anchor: 'middle',
    colour: COLOURS.ink,
    bold: false,
    ...style,
  };
}
