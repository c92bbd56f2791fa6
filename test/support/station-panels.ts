import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { CONTRAST, datasheet, LUMINANCE } from './datasheet-pdfs.js';

/** Two limits on page 2, one that is TBD, and one row that no item judges. */
export const smallDatasheet = () =>
  datasheet([
    CONTRAST,
    LUMINANCE,
    'Color temperature | < | CCT | | TBD | TBD | TBD | K',
    'Flicker | < | F | | - | - | 5 | %',
  ]);

/** A draft's form, filled in as the page would. */
export async function formOf(station, { draft }) {
  const work = await station.get('panels/draft', { draft });
  const form = {
    ...{ draft, work, rows: work.rows },
    set(path, cells, more = {}) {
      if (!form.rows.some((row) => row.path === path)) form.rows.push({ path, cells: {} });
      const row = form.rows.find((each) => each.path === path);
      Object.assign(row, more, { cells: { ...row.cells, ...(typeof cells === 'string' ? { '': cells } : cells) } });
      return form;
    },
    check: () => station.post('panels/draft', { draft }, { rows: form.rows }),
    faults: async () => (await form.check()).faults.map(({ path, cause }) => `${path}: ${cause}`),
    async confirm(name = 'ours', by = 'The engineer', reason = undefined) {
      const answer = await station.post('panels/confirm', { draft }, { rows: form.rows, name, by, reason });
      const file = answer.panel && join(station.home, answer.panel);
      return { ...answer, file, text: file && readFileSync(file, 'utf8') };
    },
  };
  return form;
}
