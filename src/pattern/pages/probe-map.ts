import { html, type Markup, page } from '../../base/markup.js';
import type { Screen } from '../../panel/panel.js';
import type { PlacedPoint } from '../../panel/points.js';
import type { Manifest } from '../manifest.js';
import { assumptionList } from './assumptions.js';

export const PROBE_MAP_NAME = 'probe-map.html';

const STYLE =
  'body { max-width: 760px } td:nth-child(n+3), th:nth-child(n+3) { text-align: right; white-space: nowrap } svg { max-height: 420px; margin: 12px 0 }';
const DRAWN_WIDTH = 700;

export function probeMap({ panel, points, assumed }: Manifest): string {
  const { width, height } = panel.activeAreaMm;
  const rows = points.map(({ id, x, y, xMm, yMm }) => {
    const distances = [xMm, width - xMm, yMm, height - yMm].map((mm) => html`<td>${mm.toFixed(1)}</td>`);
    return html`<tr><td><b>${id}</b></td><td>${usesOf(id, panel)}</td>${distances}<td>${x}, ${y}</td></tr>\n`;
  });
  const title = `Probe map for ${panel.model}`;
  return page(
    title,
    STYLE,
    html`<h1>${title}</h1>
<p>Seen from the front; not to scale. Distances are in millimetres from the edges of the <b>active area</b>
(${width} × ${height} mm), not from the bezel. Point N5 of the nine is point 5.</p>${drawing(panel, points)}
<table><tr><th>Point</th><th>For</th><th>From left</th><th>From right</th><th>From top</th><th>From bottom</th><th>Pixel</th></tr>
${rows}</table>${assumptionList(assumed)}`,
  );
}

function usesOf(id: string, { uniformity, crosstalk }: Screen): string {
  const sets = Object.values(uniformity)
    .filter(({ points }) => points.includes(id))
    .map(({ points }) => `white at ${points.length} points`);
  return [...sets, ...(crosstalk?.points.includes(id) ? ['crosstalk'] : [])].join(', ');
}

function drawing({ activeAreaMm, crosstalk }: Screen, points: readonly PlacedPoint[]): Markup {
  const scale = DRAWN_WIDTH / activeAreaMm.width;
  const height = activeAreaMm.height * scale;
  const isCrowdedAbove = (x: number, y: number): boolean =>
    points.some(({ xMm, yMm }) => Math.abs(xMm - x) * scale < 20 && yMm < y && (y - yMm) * scale < 30);
  const marks = points.map(
    ({ id, xMm, yMm }) => html`<g transform="translate(${(xMm * scale).toFixed(1)} ${(yMm * scale).toFixed(1)})">
<path d="M-8 0H8M0 -8V8" stroke="#1b1f24"/><circle r="5" fill="none" stroke="#1b1f24"/><text y="${isCrowdedAbove(xMm, yMm) ? 22 : -11}" text-anchor="middle" font-size="14" font-weight="bold">${id}</text></g>`,
  );
  const [left = 0, top = 0, right = 0, bottom = 0] = crosstalk?.window ?? [];
  const window =
    crosstalk !== undefined &&
    html`<rect x="${left * DRAWN_WIDTH}" y="${top * height}" width="${(right - left) * DRAWN_WIDTH}" height="${(bottom - top) * height}" fill="none" stroke="#8a939c" stroke-dasharray="5 4"/>
<text x="${((left + right) / 2) * DRAWN_WIDTH}" y="${bottom * height - 6}" text-anchor="middle" font-size="11" fill="#5f6871">crosstalk window</text>`;
  return html`<svg viewBox="-2 -20 ${DRAWN_WIDTH + 4} ${height + 24}" role="img" aria-label="The points on the active area">
<text y="-6" font-size="11" fill="#5f6871">top left</text><rect width="${DRAWN_WIDTH}" height="${height}" fill="none" stroke="#1b1f24" stroke-width="2"/>${window}${marks}</svg>`;
}
