import { COLOURS, FULL_WIDTH, horizontalLine } from '../charts/figure.js';
import type { Letterhead } from '../document/letterhead.js';
import { type Flow, LEFT, RIGHT } from './flow.js';

/** In points. */
const LOGO_ROOM = { width: 150, height: 52 };
const NAME = { size: 10, bold: true, anchor: 'end' } as const;
const ADDRESS = { size: 7.5, colour: COLOURS.faint, anchor: 'end' } as const;

/** Returns its height. */
function drawLogo({ pen, y }: Flow, logo: string): number {
  const png = Buffer.from(logo, 'base64');
  const [width, height] = [png.readUInt32BE(16), png.readUInt32BE(20)];
  const scale = Math.min(LOGO_ROOM.width / width, LOGO_ROOM.height / height);
  pen.pdf.image(png, LEFT, y, { width: scale * width, height: scale * height });
  return scale * height;
}

export function drawLetterhead(flow: Flow, { name, address, logo }: Letterhead): void {
  const { pen } = flow;
  // It stands partly in the margin, so that the first page keeps its room.
  flow.y -= 14;
  const width = FULL_WIDTH - LOGO_ROOM.width - 20;
  const ofLogo = logo === undefined ? 0 : drawLogo(flow, logo);
  const ofName = flow.lines(name === '' ? [] : pen.wrap(name, width, NAME), RIGHT, flow.y, NAME);
  const lines = address.flatMap((line) => pen.wrap(line, width, ADDRESS));
  flow.y += Math.max(ofLogo, ofName + flow.lines(lines, RIGHT, flow.y + ofName, ADDRESS)) + 6;
  pen.draw([horizontalLine([LEFT, RIGHT], flow.y, { stroke: COLOURS.faint, width: 0.5 })]);
  flow.y += 8;
}
