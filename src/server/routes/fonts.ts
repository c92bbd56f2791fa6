import { Hono } from 'hono';
import { describeLacking } from '../../report/pdf/lacking.js';
import { lackingGlyphs } from '../../workflow/lot/lacking-glyphs.js';
import type { LotAccess, LotRequest } from '../lot-access.js';
import { onPage } from '../page-words.js';
import { lotOf } from '../request.js';

export interface FontsView {
  /** The characters that a PDF would show as boxes. */
  lacking: string[];
  /** Says so, and what to do. Empty if none is lacking. */
  notices: string[];
}

/** Whether this computer can print a lot, and a `text` that is about to be added to it. */
export function fontRoutes(station: LotAccess): Hono<LotRequest> {
  return new Hono<LotRequest>().get('/fonts', async (context) => {
    const lacking = await lackingGlyphs(await station.readLot(lotOf(context)), context.req.query('text'));
    return context.json<FontsView>({ lacking, notices: lacking.length > 0 ? [onPage(describeLacking(lacking))] : [] });
  });
}
