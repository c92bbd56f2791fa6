import { Hono } from 'hono';
import { isSimulated } from '../../lot/record.js';
import { type SampleView, type StandardView, sampleView, standardView } from '../look/look-view.js';
import { standardOf } from '../look/looking.js';
import type { LotAccess, LotRequest } from '../lot-access.js';
import { lotOf } from '../request.js';

export interface LookSample extends SampleView {
  standard: StandardView;
  isSimulated: boolean;
}

/** What Look shows of a lot before looking begins. */
export function lookSampleRoutes(station: LotAccess): Hono<LotRequest> {
  return new Hono<LotRequest>().get('/look/sample', async (context) => {
    const lot = await station.readLot(lotOf(context));
    lot.checkHasVerdict();
    const standard = standardView(standardOf(lot));
    return context.json<LookSample>({ ...sampleView(lot.verdict()), standard, isSimulated: isSimulated(lot.record) });
  });
}
