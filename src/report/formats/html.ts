import { html, Markup, page } from '../../base/markup.js';
import { VERDICTS } from '../../inspect/result.js';
import { type Figure, type FigurePart, FULL_WIDTH } from '../charts/figure.js';
import { type Block, type Cell, type Table, titleOf, toneOf } from '../document/blocks.js';
import { documentOf } from '../document/document.js';
import { LETTERHEAD_STYLE, SCRIPT, STYLE } from '../document/html-assets.js';
import { type Letterhead, letterheadOf } from '../document/letterhead.js';
import { sealOf } from '../document/record.js';
import type { Report } from '../report.js';

const MOST_UNITS = 500;

export function htmlReport(report: Report): string {
  const title = `${titleOf(report)} ${report.id}: ${report.rules.panel.model}, ${report.verdict}`;
  const id = cssText(`${titleOf(report)} ${report.id}`);
  // On a line of its own, the seal is never broken.
  const seal = report.signed ? ` "${cssText(`\n${sealOf(report)}`)}"` : '';
  const footer = `@page { @bottom-center { font: 8pt sans-serif; white-space: pre-line; content: "${id}, page " counter(page) " of " counter(pages)${seal} } }`;
  const letterhead = letterheadOf(report);
  const body = html`${letterhead && letterheadMarkup(letterhead)}<h1>${titleOf(report)}</h1>
${documentOf(report, MOST_UNITS).map((block) => html`${blockMarkup(block)}\n`)}<script>${new Markup(SCRIPT)}</script>`;
  return page(title, STYLE + (letterhead ? LETTERHEAD_STYLE : '') + footer, body);
}

function letterheadMarkup({ name, address, logo }: Letterhead): Markup {
  const picture = logo && html`<img alt="Logo" src="data:image/png;base64,${logo}">`;
  return html`<header>${picture}<address><b>${name}</b>${address.map((line) => html`<div>${line}</div>`)}</address></header>\n`;
}

/** Hex escapes keep any text inside a CSS string. */
function cssText(text: string): string {
  return [...text].map((character) => `\\${character.codePointAt(0)?.toString(16)} `).join('');
}

function attribute(name: string, value: string | number | false | undefined): Markup {
  return value === undefined || value === false || value === '' ? html`` : html` ${name}="${value}"`;
}

function blockMarkup(block: Block): Markup {
  switch (block.kind) {
    case 'verdict':
      return html`<div class="verdict ${toneOf(block.verdict)}"><strong>${block.verdict.toUpperCase()}</strong><div>${block.lines.map((line) => html`<p>${line}</p>`)}</div></div>`;
    case 'heading':
      return html`<h2${attribute('class', block.newPage && 'new-page')}>${block.text}</h2>`;
    case 'note':
      return html`<p class="note">${block.text}</p>`;
    case 'facts':
      return html`<table class="facts">${block.facts.map(([label, value]) => html`<tr><th scope="row">${label}</th><td>${value}</td></tr>\n`)}</table>`;
    case 'figures':
      return html`<div class="figures">${block.figures.map(figureMarkup)}</div>`;
    case 'signatures':
      return html`<div class="signatures${block.byHand && ' by-hand'}">${block.signers.map(([role, name]) => html`<div>${role}: ${name}${block.byHand && html`<br><span class="note">Signature and date</span>`}</div>`)}</div>`;
    case 'filter':
      return html`<div class="filter"><label>Serial <input id="search" type="search"></label><label>Verdict <select id="verdict"><option value="">all</option>${VERDICTS.map((verdict) => html`<option>${verdict}</option>`)}</select></label><output id="shown"></output></div>`;
    case 'table':
      return tableMarkup(block);
  }
}

function tableMarkup({ id, caption, columns, rows, verdicts, dense }: Table): Markup {
  const total = columns.reduce((sum, { weight }) => sum + weight, 0);
  const headings = columns.map(({ title, weight, numeric }) => {
    const text = verdicts === undefined ? title : html`<button type="button">${title}</button>`;
    return html`<th scope="col"${attribute('class', numeric && 'number')} style="width:${((100 * weight) / total).toFixed(1)}%">${text}</th>`;
  });
  const cell = ({ text, tone, order }: Cell, at: number): Markup => {
    const classes = [columns[at]?.numeric && 'number', tone].filter(Boolean).join(' ');
    return html`<td${attribute('class', classes)}${attribute('data-order', order)}>${text}</td>`;
  };
  const body = rows.map((cells, at) => html`<tr${attribute('data-verdict', verdicts?.[at])}>${cells.map(cell)}</tr>\n`);
  return html`<div class="scroll"><table id="${id}"${attribute('class', dense && 'dense')}${attribute('data-units', verdicts && 'true')}>${caption !== undefined && html`<caption>${caption}</caption>`}<thead><tr>${headings}</tr></thead><tbody>${body}</tbody></table></div>`;
}

function figureMarkup(figure: Figure): Markup {
  const { id, title, caption, width } = figure;
  return html`<figure id="${id}" style="width:${Math.floor((1000 * width) / FULL_WIDTH) / 10}%"><b>${title}</b>${svgOf(figure)}${caption !== undefined && html`<figcaption>${caption}</figcaption>`}</figure>\n`;
}

export function svgOf({ title, width, height, marks }: Figure): Markup {
  return html`<svg viewBox="0 0 ${width} ${height}" role="img" aria-label="${title}">${marks.map(markMarkup)}</svg>`;
}

function markMarkup(mark: FigurePart): Markup {
  if (mark.kind === 'text') {
    return html`<text x="${mark.x}" y="${mark.y}" font-size="${mark.size}" text-anchor="${mark.anchor}" fill="${mark.colour}"${attribute('font-weight', mark.bold && 'bold')}>${mark.text}</text>`;
  }
  return html`<path d="${mark.d}" fill="${mark.fill ?? 'none'}"${attribute('stroke', mark.stroke)}${attribute('stroke-width', mark.width)}${attribute('stroke-dasharray', mark.dash?.join(' '))}/>`;
}
