import { count, listSome } from '../../base/words.js';
import { box, COLOURS, type Figure, FULL_WIDTH, HALF_WIDTH } from '../charts/figure.js';
import { lotMap } from '../charts/mark-maps.js';
import { standardBlocks } from '../document/appearance.js';
import { type Block, type Cell, columnsOf, noteIf, plainCells, TONES } from '../document/blocks.js';
import { classTable } from '../document/classes.js';
import { signers } from '../document/facts.js';
import { withoutAddress } from '../document/letterhead.js';
import { drawBlock, pdfOf } from '../formats/pdf.js';
import { looksOf } from '../looks.js';
import { type Flow, LEFT, lineHeight, RIGHT } from '../pdf/flow.js';
import type { RenderOptions } from '../report.js';
import { describeSharing } from '../wording/classes.js';
import {
  BLANKS,
  claimFacts,
  claimLines,
  claimTitle,
  describePlaces,
  MOST_UNITS_SHOWN,
  mapOf,
  measuringFacts,
  roundedMm,
  type SupplierClaim,
  statusOfPlace,
} from './claim.js';
import type { FailedUnit } from './failed-units.js';
import type { Photo } from './pictures.js';

const MOST_UNITS_FIRST = 10;
const MOST_PLACES = 30;
const CAPTION = { size: 7, colour: COLOURS.faint };
/** In points. */
const PHOTO_ROOM = { width: HALF_WIDTH - 10, height: 160 };
const BLANK_HEIGHTS = [22, 48, 48, 22];

/** Half a page wide, with a caption under it. */
interface Tile {
  height: number;
  caption: string;
  draw(left: number, top: number): void;
}

export function claimPdf(claim: SupplierClaim, options: RenderOptions): Promise<Buffer> {
  const { report, units } = claim;
  const write = (flow: Flow): void => {
    const add = (blocks: Block[]): void => {
      for (const block of blocks) drawBlock(flow, block);
    };
    drawLead(flow, claimLines(claim));
    add(firstPage(claim));
    flow.addHeading('For the supplier to fill in');
    flow.reserve(BLANK_HEIGHTS.reduce((sum, height) => sum + height));
    for (const [at, title] of BLANKS.entries()) drawBlanks(flow, [title], BLANK_HEIGHTS[at] as number);
    flow.y += 10;
    add([{ kind: 'signatures', signers: signers(report), byHand: report.record === undefined }]);
    flow.newPage();
    add(
      noteIf(
        units.some(({ places }) => places.length > 0),
        describePlaces(report),
      ),
    );
    for (const [at, unit] of units.slice(0, MOST_UNITS_SHOWN).entries()) drawUnit(flow, claim, unit, at + 1);
    add(lastPages(claim));
  };
  return pdfOf(report, claimTitle(report), options, write, "the claim's workbook");
}

function firstPage(claim: SupplierClaim): Block[] {
  const { report, units } = claim;
  const rows = units
    .slice(0, MOST_UNITS_FIRST)
    .map(({ serial, made, classes, findings }, at) =>
      plainCells([
        String(at + 1),
        serial,
        made || '–',
        classes.join(', '),
        listSome([...new Set(findings.map(({ subject }) => subject))], 3),
      ]),
    );
  const columns = columnsOf(['No.', 5], ['Serial', 22], ['Made', 22], ['Class', 14], ['What failed', 37]);
  const sharing = describeSharing(report.lot);
  const rest = units.length > MOST_UNITS_SHOWN ? 'The workbook has all.' : 'Each is shown on the next pages.';
  return [
    { kind: 'facts', facts: withoutAddress(claimFacts(claim)) },
    classTable(report),
    ...noteIf(sharing !== '', sharing),
    { kind: 'heading', text: 'Failed units' },
    { kind: 'table', id: 'failed', columns, rows },
    ...noteIf(units.length > rows.length, `And ${count(units.length - rows.length, 'more unit')}. ${rest}`),
  ];
}

function lastPages(claim: SupplierClaim): Block[] {
  const { report, units } = claim;
  const isOfMarks = units.hasFailedMarks;
  const figures = isOfMarks ? lotMap(report.rules, [...looksOf(report).values()]) : [];
  const facts = measuringFacts(claim);
  const more = units.length - MOST_UNITS_SHOWN;
  const section = (isWanted: boolean, text: string, block: Block): Block[] =>
    isWanted ? [{ kind: 'heading', text }, block] : [];
  return [
    ...section(more > 0, 'More failed units', {
      kind: 'note',
      text: `The claim's workbook has ${count(more, 'more unit')}.`,
    }),
    ...section(figures.length > 0, 'The whole sample', { kind: 'figures', figures }),
    ...section(facts.length > 0, 'How the values were measured', { kind: 'facts', facts }),
    ...(isOfMarks ? standardBlocks(report) : []),
  ];
}

function drawLead(flow: Flow, [first = '', ...rest]: readonly string[]): void {
  const styled = [first, ...rest].map((text, at) => {
    const style = at === 0 ? { size: 12, bold: true, colour: TONES.bad.ink } : { size: 9 };
    return { style, lines: flow.pen.wrap(text, FULL_WIDTH - 24, style) };
  });
  const height = styled.reduce((sum, { style, lines }) => sum + lines.length * lineHeight(style), 18);
  const paint = { fill: TONES.bad.paper, stroke: TONES.bad.ink, width: 1.2 };
  flow.pen.draw([box([LEFT, RIGHT], [flow.y, flow.y + height], paint)]);
  flow.y += 9;
  for (const { style, lines } of styled) flow.y += flow.lines(lines, LEFT + 12, flow.y, style);
  flow.y += 19;
}

/** Boxes to write in, side by side. */
function drawBlanks(flow: Flow, titles: readonly string[], height: number): void {
  flow.reserve(height);
  const width = FULL_WIDTH / titles.length;
  for (const [at, title] of titles.entries()) {
    const left = LEFT + at * width;
    flow.pen.draw([box([left, left + width], [flow.y, flow.y + height], { stroke: COLOURS.faint, width: 0.5 })]);
    flow.lines([title], left + 3, flow.y + 2, CAPTION);
  }
  flow.y += height;
}

function drawUnit(flow: Flow, { report, photos }: SupplierClaim, unit: FailedUnit, number: number): void {
  const own = photos.get(unit.serial) ?? [];
  const map = mapOf(report, unit);
  const tiles = [...(map ? [mapTile(flow, map)] : []), ...own.flatMap((photo) => photoTile(flow, photo))];
  const blocks = unitTables(unit, own);
  // A unit stays on one page, as far as its height can be told beforehand.
  const lines = 1.6 * unit.findings.length + Math.min(unit.places.length, MOST_PLACES);
  const pictures = Math.max(0, ...tiles.map(({ height }) => height + 22)) * Math.ceil(tiles.length / 2);
  flow.addHeading(`${number}. Unit ${unit.serial}`);
  flow.reserve(Math.min(600, 100 + 14 * lines + pictures));
  for (const block of blocks) drawBlock(flow, block);
  for (let at = 0; at < tiles.length; at += 2) drawTiles(flow, tiles.slice(at, at + 2));
  drawBlanks(flow, BLANKS.slice(1, 3), 30);
  flow.y += 8;
}

function unitTables({ made, findings, places }: FailedUnit, photos: readonly Photo[]): Block[] {
  const found = findings.map((each): Cell[] => [
    { text: each.class, tone: 'bad' },
    ...plainCells([each.found, each.limit, listSome(each.places, 10) || '–']),
  ]);
  // Where not all fit, the defects are kept.
  const shown =
    places.length <= MOST_PLACES
      ? places
      : places.filter(({ status }) => status === 'fail' || status === 'measured').slice(0, MOST_PLACES);
  const rows = shown.map((place): Cell[] => [
    ...plainCells([place.name, place.what]),
    ...plainCells(
      [roundedMm(place.x), roundedMm(place.y), place.pixel?.[0], place.pixel?.[1]].map((value) => String(value ?? '–')),
    ),
    { text: statusOfPlace(place), tone: place.status === 'fail' ? 'bad' : undefined },
  ]);
  const numbers = ['x (mm)', 'y (mm)', 'x (pixel)', 'y (pixel)'].map((title) => ({ title, weight: 9, numeric: true }));
  const columns = [...columnsOf(['Place', 9], ['What', 38]), ...numbers, ...columnsOf(['Status', 17])];
  return [
    { kind: 'note', text: made ? `Made ${made}, by its serial.` : 'Its serial does not tell its date of making.' },
    {
      kind: 'table',
      id: 'found',
      columns: columnsOf(['Class', 9], ['Found', 50], ['Limit', 25], ['Places', 16]),
      rows: found,
    },
    ...(rows.length === 0 ? [] : [{ kind: 'table', id: 'places', columns, rows } as const]),
    ...noteIf(places.length > shown.length, `The workbook has ${count(places.length - shown.length, 'more place')}.`),
    ...photos.flatMap((photo): Block[] =>
      photo.picture ? [] : [{ kind: 'note', text: `The photo ${photo.file} is not shown: ${photo.whyNot}.` }],
    ),
  ];
}

function mapTile(flow: Flow, { height, caption = '', marks }: Figure): Tile {
  return { height, caption, draw: (left, top) => flow.pen.draw(marks, left, top) };
}

function photoTile(flow: Flow, { file, picture }: Photo): Tile | [] {
  if (picture === undefined) return [];
  const scale = Math.min(PHOTO_ROOM.width / picture.width, PHOTO_ROOM.height / picture.height);
  const [width, height] = [scale * picture.width, scale * picture.height];
  return {
    height: height + 3,
    caption: `Photo ${file}`,
    draw: (left, top) => void flow.pen.pdf.image(picture.bytes, left, top, { width, height }),
  };
}

function drawTiles(flow: Flow, tiles: readonly Tile[]): void {
  const laid = tiles.map((tile) => ({ ...tile, lines: flow.pen.wrap(tile.caption, HALF_WIDTH - 10, CAPTION) }));
  const tallest = Math.max(...laid.map(({ height, lines }) => height + lines.length * lineHeight(CAPTION)));
  flow.reserve(tallest);
  for (const [at, { draw, height, lines }] of laid.entries()) {
    draw(LEFT + at * HALF_WIDTH, flow.y);
    flow.lines(lines, LEFT + at * HALF_WIDTH, flow.y + height, CAPTION);
  }
  flow.y += tallest + 6;
}
