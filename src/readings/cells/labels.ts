import { message, option, setOption } from '../../base/message.js';
import { quote, refuse, suggest } from '../../base/problems.js';
import { DIRECTIONS, type Direction } from '../../panel/channels.js';
import { FULL_FIELDS, measuredPattern, measuredPatterns } from '../../panel/fields.js';
import { CENTRE, type Panel, topCode } from '../../panel/panel.js';
import { NINE_POINTS } from '../../panel/points.js';
import { PATTERN_NAMES, POINT_PREFIXES } from '../names.js';
import { BadCell } from './bad-cell.js';
import { LabelMemory } from './label-memory.js';
import { isSidePoint, placeNames, splitPlace } from './places.js';
import { foldCharacters, lookupOf, nameKey } from './spelling.js';

export interface Spot {
  pattern: string;
  point?: string;
}

const NUMBERED_POINT = new RegExp(`^(?:${POINT_PREFIXES.join('|')})?0?([1-9]\\d?)$`, 'i');
const POINTS = option('points');
const FILE_ENDING = /\.(png|tiff?|bmp|dpx|ppm|r210|y4m)$/i;

/** Turns a lab's words for patterns, points and directions into the panel's ids. */
export class Labels {
  private readonly patterns: Map<string, string>;
  private readonly points: Map<string, string>;
  private readonly pointIds: string[];
  /** Our point for each of the lab's numbers, from 1. */
  private readonly numbering: readonly string[] | undefined;
  private readonly seenSpots = new LabelMemory<Spot>();
  private readonly seenPoints = new LabelMemory<string>();

  constructor(
    readonly panel: Panel,
    numbering?: readonly string[],
  ) {
    const ids = measuredPatterns(panel);
    const aims = Object.values(panel.uniformity).map(({ points }) => [`uniformity${points.length}`, 'white'] as const);
    this.patterns = new Map([
      ...lookupOf(PATTERN_NAMES),
      ...ids.map((id) => [nameKey(id), id] as const),
      ...aims,
      ['crosstalkaim', 'crosstalk-base'],
    ]);
    this.pointIds = panel.points.map(({ id }) => id);
    this.points = new Map([...placeNames(panel.points), ...this.pointIds.map((id) => [nameKey(id), id] as const)]);
    this.numbering = numbering && this.checkNumbering(numbering);
  }

  findPattern(text: string): string | undefined {
    const key = nameKey(text.replace(FILE_ENDING, '').replace(/^.*[\\/]/, ''));
    const [, prefix, code] = /^(l|gr[ae]y)(\d{1,4})$/.exec(key) ?? [];
    // L255 is the trade's word for white, even on a deeper panel.
    if (prefix === 'l' && code === '255') return 'white';
    const id = code === undefined ? this.patterns.get(key) : `gray-${Number(code)}`;
    return id === undefined ? undefined : measuredPattern(id, this.panel);
  }

  /** Whether the text is written as a point is. `point` may still refuse its number. */
  isPoint(text: string): boolean {
    return (
      this.points.has(nameKey(text)) || numberOfPoint(text) !== undefined || this.numberedPlace(text) !== undefined
    );
  }

  /** Whether `findSpot` finds one. */
  isSpot(text: string): boolean {
    return text !== '' && (this.seenSpots.get(text) ?? this.findSpot(text)) !== undefined;
  }

  /** A pattern, with or without a point after it: "white", "W1", "crosstalk-base:U". */
  findSpot(text: string): { pattern: string; pointText?: string } | undefined {
    const whole = this.findPattern(text);
    if (whole !== undefined) return { pattern: whole };
    for (const [before, after] of text.length > 60 ? [] : splits(text)) {
      const pattern = this.findPattern(before);
      // "BL" and "RD" are more likely other words than blue at L and red at D.
      const runTogether = /^[a-z]{2}$/i.test(text);
      if (pattern !== undefined && !runTogether && this.isPoint(after)) return { pattern, pointText: after };
    }
    return undefined;
  }

  spot(text: string, column?: number): Spot {
    return this.seenSpots.get(text) ?? this.seenSpots.add(text, this.readSpot(text, column));
  }

  point(text: string, column?: number): string {
    return this.seenPoints.get(text) ?? this.seenPoints.add(text, this.readPoint(text, column));
  }

  direction(text: string, column?: number): Direction {
    const typed = foldCharacters(text)
      .toLowerCase()
      .replace(/[\sθ']/g, '')
      .replace(/^([+-])([xy])$/, '$2$1');
    const direction = DIRECTIONS.find((known) => known === typed);
    if (direction === undefined)
      throw new BadCell(`unknown direction ${quote(text)}`, `Use one of: ${DIRECTIONS.join(', ')}.`, column);
    return direction;
  }

  /** The full field that red, green and blue codes make, if it is one of the panel's. */
  patternOfCodes(codes: readonly number[], fullScale: number): string | undefined {
    const field = Object.entries(FULL_FIELDS).find(([, on]) =>
      codes.every((code, at) => code === (on[at] as number) * fullScale),
    );
    if (field !== undefined) return field[0];
    const isGray = fullScale === topCode(this.panel) && codes.every((code) => code === codes[0]);
    return isGray ? measuredPattern(`gray-${codes[0]}`, this.panel) : undefined;
  }

  private readSpot(text: string, column: number | undefined): Spot {
    const found = this.findSpot(text);
    if (found === undefined) {
      const remedy = suggest(text, [...measuredPatterns(this.panel), 'gray-N']);
      throw new BadCell(`unknown pattern ${quote(text)} for ${this.panel.model}`, remedy, column);
    }
    return { pattern: found.pattern, point: found.pointText && this.point(found.pointText, column) };
  }

  private numberedPlace(text: string): { number: number; place: string } | undefined {
    const [typed = '', name = ''] = splitPlace(foldCharacters(text)) ?? [];
    const [number, place] = [numberOfPoint(typed), this.points.get(nameKey(name))];
    return number === undefined || place === undefined ? undefined : { number, place };
  }

  /** The name of a place says more than a lab's own number, unless the points may be a nine-point grid. */
  private readNumberedPlace(text: string, number: number, place: string, column: number | undefined): string {
    if (this.numbering === undefined && number <= 5 && !isSidePoint(place)) return place;
    const id = this.point(String(number), column);
    if (this.numbering !== undefined && (id === CENTRE) === (place === CENTRE)) return id;
    const cause = `the number and the place of point ${quote(text)} do not agree`;
    const remedy = message`List our name for each of your points in ${POINTS}, or ${setOption('points', '9')}.`;
    throw new BadCell(cause, remedy, column, 'point-disagrees');
  }

  private readPoint(text: string, column: number | undefined): string {
    const named = this.numberedPlace(text);
    if (named !== undefined) return this.readNumberedPlace(text, named.number, named.place, column);
    const number = numberOfPoint(text);
    if (number !== undefined && this.numbering !== undefined) {
      const id = this.numbering[number - 1];
      if (id !== undefined) return id;
      const cause = message`${POINTS} does not say where point ${number} is`;
      throw new BadCell(cause, message`List all of your points in ${POINTS}.`, column, 'unlisted-point');
    }
    const id = this.points.get(number === undefined ? nameKey(text) : String(number));
    if (id !== undefined) return id;
    if (number === undefined || number > 9)
      throw new BadCell(`unknown point ${quote(text)}`, suggest(text, this.pointIds), column);
    const cause = `point ${number} suggests a nine-point grid, whose points 1–4 are not the datasheet's`;
    const remedy = message`If it is one, ${setOption('points', '9')}; otherwise list our name for each of your points in ${POINTS}.`;
    throw new BadCell(cause, remedy, column, 'nine-points');
  }

  private checkNumbering(numbering: readonly string[]): readonly string[] | undefined {
    if (numbering.join() === '9') return NINE_POINTS;
    if (numbering.join() === '5') return undefined;
    const code = 'bad-points';
    const ids = numbering.map(
      (name) =>
        this.points.get(nameKey(name)) ??
        refuse(message`${POINTS} names the unknown point ${quote(name)}`, suggest(name, this.pointIds), { code }),
    );
    if (new Set(ids).size < ids.length)
      refuse(message`${POINTS} names a point twice`, 'Give our point for each of yours, such as 1,2,5,3,4.', { code });
    return ids;
  }
}

function numberOfPoint(text: string): number | undefined {
  // Dots and minus signs count here: 1.2 is not point 12, and -1 is not point 1.
  const digits = NUMBERED_POINT.exec(
    foldCharacters(text)
      .replace(/[.,]0+$/, '')
      .replace(/(?<=\p{L})[.-]|[\s_:]/gu, ''),
  )?.[1];
  return digits === undefined ? undefined : Number(digits);
}

/** Each way to cut a text in two, longest first part first, never inside a number. */
export function splits(text: string): [string, string][] {
  const cuts: [string, string][] = [];
  for (let at = text.length - 1; at > 0; at--) {
    const [before, after] = [text.slice(0, at), text.slice(at).replace(/^[\s_:-]+/, '')];
    if (after !== '' && !/[\s_:-]$/.test(before) && !/^(\d[\d.]|\.\d)/.test(text.slice(at - 1)))
      cuts.push([before, after]);
  }
  return cuts;
}
