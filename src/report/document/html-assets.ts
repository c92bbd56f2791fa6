import { TONES } from './blocks.js';

const TONE_STYLES = Object.entries(TONES).map(
  ([tone, { ink, paper }]) => `.${tone} { color: ${ink}; background: ${paper} } td.${tone} { font-weight: 600 }`,
);

export const STYLE = `
${TONE_STYLES.join('\n')}
.verdict { display: flex; gap: 24px; align-items: center; border: 2px solid; padding: 12px 20px; margin: 12px 0 }
.verdict strong { font-size: 30px; white-space: nowrap } .verdict p { margin: 2px 0; color: #1b1f24; font-size: 15px }
table { margin: 10px 0 } td { white-space: pre-line; overflow-wrap: anywhere } td.number { white-space: nowrap }
.number { text-align: right } .dense { font-size: 12px } .dense th, .dense td { padding: 3px 5px }
.dense td:nth-child(2) { overflow-wrap: normal } .scroll { overflow-x: auto }
.facts td { white-space: pre-line; overflow-wrap: anywhere }
.facts th { width: 21%; background: none; color: #5f6871; font-weight: normal }
caption { text-align: left; font-weight: 600; padding: 8px 0 4px }
.note, figcaption { color: #5f6871; font-size: 12px } figure b { display: block; font-size: 13px; overflow-wrap: anywhere }
.figures { display: flex; flex-wrap: wrap } figure { box-sizing: border-box; padding: 6px 4px } figcaption { overflow-wrap: anywhere }
.signatures { display: flex; gap: 40px; margin: 16px 0; break-inside: avoid } .signatures div { flex: 1 }
.by-hand { margin: 56px 0 0 } .by-hand div { border-top: 1px solid; padding-top: 4px }
th button { all: unset; cursor: pointer } th button:focus-visible { outline: 2px solid #2463a6 }
th[aria-sort=ascending] button::after { content: " ▲" } th[aria-sort=descending] button::after { content: " ▼" }
.filter { display: flex; flex-wrap: wrap; gap: 16px; align-items: center } .filter input, .filter select { font: inherit }
@media print {
  .filter label { display: none } .new-page { break-before: page } .scroll { overflow: visible }
  .dense { font-size: 8.5px } .dense th, .dense td { padding: 2px 3px } .note, figcaption { font-size: 9.5px }
}`;

export const LETTERHEAD_STYLE = `
header { display: flex; gap: 24px; align-items: start; border-bottom: 1px solid #d5d9de; padding-bottom: 8px; margin-bottom: 12px }
header img { max-width: 200px; max-height: 70px }
address { flex: 1; font-style: normal; text-align: right; overflow-wrap: anywhere } address div { color: #5f6871; font-size: .86em }`;

/** Sorts and filters the tables of units. */
export const SCRIPT = `
const tables = [...document.querySelectorAll('table[data-units]')];
const [search, verdict, shown] = ['search', 'verdict', 'shown'].map((id) => document.getElementById(id));
const collator = new Intl.Collator('en', { numeric: true });

function filter() {
  const wanted = search.value.trim().toLowerCase();
  for (const row of tables.flatMap((table) => [...table.tBodies[0].rows])) {
    const hasVerdict = verdict.value === '' || row.dataset.verdict === verdict.value;
    row.hidden = !(hasVerdict && row.cells[0].textContent.toLowerCase().includes(wanted));
  }
  const rows = [...tables.at(-1).tBodies[0].rows];
  const visible = rows.filter((row) => !row.hidden).length;
  shown.textContent = visible === rows.length ? '' : 'Filtered: showing ' + visible + ' of ' + rows.length + ' units.';
}

function sort(table, heading) {
  const sign = heading.getAttribute('aria-sort') === 'ascending' ? -1 : 1;
  for (const other of table.tHead.rows[0].cells) other.removeAttribute('aria-sort');
  heading.setAttribute('aria-sort', sign > 0 ? 'ascending' : 'descending');
  const rows = [...table.tBodies[0].rows].sort((first, second) => {
    const [a, b] = [first, second].map((row) => row.cells[heading.cellIndex]);
    const [hasA, hasB] = [a, b].map((cell) => 'order' in cell.dataset);
    if (hasA !== hasB) return hasA ? -1 : 1;
    return sign * (hasA ? a.dataset.order - b.dataset.order : collator.compare(a.textContent, b.textContent));
  });
  table.tBodies[0].append(...rows);
}

for (const control of [search, verdict]) control.addEventListener('input', filter);
for (const table of tables) {
  for (const heading of table.tHead.rows[0].cells) heading.addEventListener('click', () => sort(table, heading));
}`;
