import { Hono } from 'hono';
import { meterOffers, type Offer, panelOffers, type StandardOffer, standardOffers } from '../lab-files.js';
import type { Station } from '../station.js';

export type LabOffers = Record<'panels' | 'meters', Offer[]> & { standards: StandardOffer[] };

export function labFileRoutes({ home }: Station): Hono {
  return new Hono().get('/lab-files', async (context) =>
    context.json<LabOffers>({
      panels: await panelOffers(home),
      meters: await meterOffers(home),
      standards: await standardOffers(home),
    }),
  );
}
