import { Hono } from 'hono';
import { describeLacking } from '../../report/pdf/lacking.js';
import { lackingGlyphs } from '../../workflow/lot/lacking-glyphs.js';
import { onPage } from '../page-words.js';
import type { Station } from '../station.js';

export interface FontsView {
  /** The characters that a PDF would show as boxes. */
  lacking: string[];
  /** Says so, and what to do. Empty if none is lacking. */
  notices: string[];
}

/** Whether this computer can print a `lot`, a `text`, or both. */
export function fontRoutes(station: Pick<Station, 'readLot'>): Hono {
  return new Hono().get('/fonts', async (context) => {
    const { lot, text } = context.req.query();
    const lacking = await lackingGlyphs(lot === undefined ? undefined : await station.readLot(lot), text);
    return context.json<FontsView>({ lacking, notices: lacking.length > 0 ? [onPage(describeLacking(lacking))] : [] });
  });
}
