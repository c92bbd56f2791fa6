import { buffer } from 'node:stream/consumers';
import { box, COLOURS, type Figure, FULL_WIDTH, horizontalLine } from '../charts/figure.js';
import { type Block, columnsOf, plainCells, TONES, titleOf, toneOf } from '../document/blocks.js';
import { documentOf } from '../document/document.js';
import { letterheadOf } from '../document/letterhead.js';
import { sealOf } from '../document/record.js';
import { Flow, LEFT, lineHeight, PAGE, RIGHT } from '../pdf/flow.js';
import { Fonts } from '../pdf/fonts.js';
import { describeLacking } from '../pdf/lacking.js';
import { drawLetterhead } from '../pdf/letterhead.js';
import { Pen } from '../pdf/pen.js';
import { drawTable } from '../pdf/table.js';
import type { RenderOptions, Report } from '../report.js';

export const MOST_UNITS = 100;
const NOTE = { size: 7, colour: COLOURS.faint };
const FIGURE_TITLE = { size: 7.5, bold: true };

export function pdfReport(report: Report, options: RenderOptions): Promise<Buffer> {
  return pdfOf(report, titleOf(report), options, (flow) => {
    for (const block of documentOf(report, MOST_UNITS)) drawBlock(flow, block);
  });
}

/** A paper about this report, with its number and seal on every page. */
export async function pdfOf(
  report: Report,
  title: string,
  { font, warn }: RenderOptions,
  draw: (flow: Flow) => void,
  otherFormat = 'the HTML report',
): Promise<Buffer> {
  const [{ default: PDFDocument }, fonts] = await Promise.all([import('pdfkit'), Fonts.open(font)]);
  const { model } = report.rules.panel;
  const pdf = new PDFDocument({
    size: 'A4',
    margin: 0,
    bufferPages: true,
    lang: 'en',
    // Dated to the day, so that the same report has the same bytes.
    info: {
      Title: `${title} ${report.id}`,
      Creator: report.generator,
      CreationDate: new Date(report.issued),
    },
  });
  const pen = new Pen(pdf, fonts);
  const flow = new Flow(pen);
  const letterhead = letterheadOf(report);
  if (letterhead !== undefined) drawLetterhead(flow, letterhead);
  flow.y += flow.lines([title], LEFT, flow.y, { size: 17, bold: true }) + 6;
  draw(flow);

  const { count: pages } = pdf.bufferedPageRange();
  for (let page = 0; page < pages; page++) {
    pdf.switchToPage(page);
    const [identity = ''] = pen.wrap(
      `${title} ${report.id}, issued ${report.issued}: ${model}, ${report.verdict}`,
      FULL_WIDTH - 70,
      NOTE,
    );
    pen.text(identity, LEFT, PAGE.bottom + 22, NOTE);
    if (report.signed) pen.text(sealOf(report), LEFT, PAGE.bottom + 32, NOTE);
    pen.text(`page ${page + 1} of ${pages}`, RIGHT, PAGE.bottom + 22, { ...NOTE, anchor: 'end' });
  }
  pdf.end();
  if (fonts.lacking.size > 0) warn(describeLacking(fonts.lacking, otherFormat));
  return buffer(pdf);
}

export function drawBlock(flow: Flow, block: Block): void {
  if (block.kind === 'verdict') drawVerdict(flow, block);
  else if (block.kind === 'figures') for (const row of inRows(block.figures)) drawFigures(flow, row);
  else if (block.kind === 'signatures') drawSignatures(flow, block);
  else if (block.kind === 'table')
    drawTable(flow, block.columns, block.rows, { size: block.dense ? 6.8 : 8, caption: block.caption });
  else if (block.kind === 'facts')
    drawTable(flow, columnsOf(['', 20], ['', 80]), block.facts.map(plainCells), { size: 8, isFacts: true });
  else if (block.kind === 'heading') {
    if (block.newPage) flow.newPage();
    flow.addHeading(block.text);
  } else if (block.kind === 'note') {
    const lines = flow.pen.wrap(block.text, FULL_WIDTH, NOTE);
    flow.reserve(lines.length * lineHeight(NOTE) + (block.leads ? 110 : 0));
    flow.y += flow.lines(lines, LEFT, flow.y, NOTE) + 5;
  }
}

function drawVerdict(flow: Flow, { verdict, lines }: Block & { kind: 'verdict' }): void {
  const { ink, paper } = TONES[toneOf(verdict)];
  const [word, large, plain] = [verdict.toUpperCase(), { size: 21, bold: true, colour: ink }, { size: 9.5 }];
  const indent = flow.pen.width(word, large) + 30;
  const wrapped = lines.flatMap((text) => flow.pen.wrap(text, FULL_WIDTH - indent - 10, plain));
  const height = wrapped.length * lineHeight(plain) + 22;
  flow.pen.draw([box([LEFT, RIGHT], [flow.y, flow.y + height], { fill: paper, stroke: ink, width: 1.4 })]);
  flow.pen.text(word, LEFT + 14, flow.y + height / 2 + 7.5, large);
  flow.lines(wrapped, LEFT + indent, flow.y + 11, plain);
  flow.y += height + 10;
}

function drawSignatures(flow: Flow, { signers, byHand }: Block & { kind: 'signatures' }): void {
  flow.reserve(byHand ? 80 : 36);
  const width = FULL_WIDTH / signers.length - 20;
  const top = flow.y + (byHand ? 36 : 2);
  const heights = signers.map(([role, name], at) => {
    const left = LEFT + at * (width + 40);
    if (byHand) flow.pen.draw([horizontalLine([left, left + width], top, { stroke: COLOURS.ink, width: 0.6 })]);
    const height = flow.lines(flow.pen.wrap(`${role}: ${name}`, width, {}), left, top + 3, {});
    return height + flow.lines(byHand ? ['Signature and date'] : [], left, top + 3 + height, NOTE);
  });
  flow.y = top + Math.max(...heights) + 12;
}

function inRows(figures: readonly Figure[]): Figure[][] {
  const rows: Figure[][] = [];
  for (const figure of figures) {
    const last = rows.at(-1);
    if (last !== undefined && last.reduce((sum, { width }) => sum + width, figure.width) <= FULL_WIDTH)
      last.push(figure);
    else rows.push([figure]);
  }
  return rows;
}

function drawFigures(flow: Flow, figures: readonly Figure[]): void {
  const laid = figures.map((figure) => ({
    ...figure,
    titles: flow.pen.wrap(figure.title, figure.width - 8, FIGURE_TITLE),
    captions: figure.caption === undefined ? [] : flow.pen.wrap(figure.caption, figure.width - 10, NOTE),
  }));
  const titleHeight = Math.max(...laid.map(({ titles }) => titles.length)) * lineHeight(FIGURE_TITLE);
  const height =
    titleHeight + Math.max(...laid.map((figure) => figure.height + figure.captions.length * lineHeight(NOTE)));
  flow.reserve(height);
  let left = LEFT;
  for (const figure of laid) {
    flow.lines(figure.titles, left, flow.y, FIGURE_TITLE);
    flow.pen.draw(figure.marks, left, flow.y + titleHeight);
    flow.lines(figure.captions, left, flow.y + titleHeight + figure.height, NOTE);
    left += figure.width;
  }
  flow.y += height + 8;
}
