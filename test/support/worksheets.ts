import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { readSheet } from 'read-excel-file/node';

const SHARES = { white: 0.94, black: 1 / 4700, red: 0.2, green: 0.69, blue: 0.105 };
const WINDOW_SHARES = { 'crosstalk-base': 0.21, 'crosstalk-white': 0.2125, 'crosstalk-black': 0.208 };
const COLOURS = { white: [0.281, 0.292], red: [0.655, 0.32], green: [0.277, 0.632], blue: [0.15, 0.056] };
const AMPERES = { white: 0.35, black: 0.365, hstripe: 0.61 };

/** A simulated reading of a good unit, which suits S400DJ1-KS5 and V400HJ2-LE1. No two rows or units read alike. */
export function simulated(quantity, { pattern, point, direction, angle, from }, row) {
  const scatter = (size, salt = 0) => 1 + size * Math.sin(12.9898 * row + 78.233 * salt);
  const rounded = (value) => (Number.isNaN(value) ? undefined : Number(value.toPrecision(4)));
  const atCentre = point === '5';
  if (quantity === 'Lv' && direction) {
    const turned = Number(angle) / 90;
    return rounded(372 * scatter(0.008) * (pattern === 'white' ? 1 - 0.85 * turned : SHARES.black * (1 + 5 * turned)));
  }
  const share = pattern === 'white' && atCentre ? 1 : { ...SHARES, ...WINDOW_SHARES }[pattern];
  const amperes = atCentre ? AMPERES[pattern] * scatter(0.02, 3) : Number.NaN;
  const values = {
    Lv: 372 * share * scatter(0.008),
    x: atCentre ? COLOURS[pattern]?.[0] * scatter(0.005, 1) : Number.NaN,
    y: atCentre ? COLOURS[pattern]?.[1] * scatter(0.005, 2) : Number.NaN,
    current: amperes,
    power: 12.02 * amperes,
    ms: from ? 9.4 * scatter(0.3) : Number.NaN,
    ...(pattern === 'white' && point === '1' && { temperature: 24.6, humidity: 48, voltage: 12.02 }),
  };
  return rounded(values[quantity] ?? Number.NaN);
}

/** What to type into a worksheet's empty cells, by the names in its header. `typed` may overrule a row's cells. */
function entries([header, ...rows], typed) {
  const names = header.map((title) => title.replace(/^\uFEFF| \(.*/g, ''));
  const body = rows.map((cells, row) => {
    const step = Object.fromEntries(names.map((name, at) => [name, String(cells[at] ?? '')]));
    const own = typed(row, step);
    return names.map((name) => (own === null || step[name] ? undefined : (own?.[name] ?? simulated(name, step, row))));
  });
  return [[], ...body];
}

/** `typed(row, step)` gives cells by name, or null to leave the row as it is. */
export function filledCsv(text, typed = () => undefined) {
  const rows = text
    .trimEnd()
    .split(/\r?\n/)
    .map((line) => line.split(','));
  const values = entries(rows, typed);
  return rows.map((cells, row) => `${cells.map((cell, at) => values[row][at] ?? cell)}\r\n`).join('');
}

/** Types only into the cells that the workbook has made ready, and leaves its other parts alone. */
export async function filledWorkbook(bytes, typed = () => undefined) {
  const values = entries(await readSheet(Buffer.from(bytes)), typed);
  const parts = unzipSync(bytes);
  const sheet = 'xl/worksheets/sheet1.xml';
  const xml = strFromU8(parts[sheet]).replace(/<c r="([A-Z])(\d+)"[^>]*?(?:\/>|>.*?<\/c>)/g, (cell, letter, line) => {
    const value = values[line - 1]?.[letter.charCodeAt(0) - 65];
    if (value === undefined) return cell;
    const start = `<c r="${letter}${line}"${/ s="\d+"/.exec(cell)?.[0] ?? ''}`;
    return typeof value === 'number'
      ? `${start}><v>${value}</v></c>`
      : `${start} t="inlineStr"><is><t>${value}</t></is></c>`;
  });
  return Buffer.from(zipSync({ ...parts, [sheet]: strToU8(xml) }));
}
