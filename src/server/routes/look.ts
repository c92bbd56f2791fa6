import { Hono } from 'hono';
import * as z from 'zod';
import { refuse } from '../../base/problems.js';
import { type DeviceOffer, deviceOffers, firstChoice, type SourceChoice, sourceChoice } from '../device-choice.js';
import type { SampleView, StandardView } from '../look/look-view.js';
import type { Looking } from '../look/looking.js';
import { author, bodyOf, lotOf, neededText } from '../request.js';
import type { Station } from '../station.js';
import type { LookSample } from './look-sample.js';
import { askOfLot } from './to-worker.js';

export interface LookOffers extends SampleView {
  standard: StandardView;
  sources: DeviceOffer[];
  choice: SourceChoice;
}

const pixel = z.object({ x: z.int(), y: z.int() }).optional();
const typed = z.string().max(40).optional();
const ofUnit = z.object({ serial: z.string() });
const typedMark = ofUnit.extend({
  ...{ kind: neededText, x: typed, y: typed },
  ...{ d: typed, l: typed, w: typed, dots: typed, nd: typed },
});

export function lookRoutes(station: Station): Hono {
  const routes = new Hono();

  /** A window that is behind the times must not work on another lot than it shows. */
  function on(lot: string, work: (looking: Looking) => unknown): Promise<unknown> {
    return station
      .inTurn(() => {
        const { looking } = station;
        return looking?.name === lot
          ? work(looking)
          : refuse('looking has not begun for this lot', 'Begin it under Look.');
      })
      .finally(() => station.publish());
  }

  function command<Body>(name: string, schema: z.ZodType<Body>, work: (looking: Looking, body: Body) => unknown): void {
    routes.post(`/look/${name}`, async (context) => {
      const body = await bodyOf(context, schema);
      await on(lotOf(context), (looking) => work(looking, body));
      return context.json({});
    });
  }

  const nothing = z.object({});
  command('scan', z.object({ serial: neededText }), (looking, { serial }) => looking.scan(serial));
  command('again', ofUnit, (looking, { serial }) => looking.lookAgain(serial));
  command('step', z.object({ id: z.string() }), (looking, { id }) => looking.step(id));
  command('back', nothing, (looking) => looking.back());
  command('leave', nothing, (looking) => looking.leave());
  command('point', z.object({ at: pixel, by: pixel }), (looking, { at, by }) => looking.point(at, by));
  command('cancel', nothing, (looking) => Object.assign(looking, { fault: undefined }));
  command('mark', typedMark, (looking, { serial, ...mark }) => looking.mark(serial, mark));
  command('unmark', author.extend({ serial: z.string(), id: z.int() }), (looking, { serial, id, ...who }) =>
    looking.unmark(serial, id, who),
  );
  command('finish', nothing, (looking) => {
    looking.checkIsBetweenUnits();
    return station.end();
  });

  return routes
    .get('/look', async (context) => {
      const answer = await askOfLot(station, {
        method: 'GET',
        route: '/api/look/sample',
        query: { lot: lotOf(context) },
      });
      const { isSimulated: simulates, ...sample } = (await answer.json()) as LookSample;
      if ('refused' in sample) return context.json(sample);
      const sources = deviceOffers(station.flags).sources.filter(({ kind }) => kind !== 'simulated' || simulates);
      const { look, bench } = station.memory.data;
      const { source, address } = look ?? firstChoice(station.flags, bench);
      const isOffered = sources.some(({ kind }) => kind === source);
      return context.json<LookOffers>({
        ...{ ...sample, sources },
        choice: isOffered ? { source, address } : { source: sources[0]?.kind as string, address: '' },
      });
    })
    .post('/look/begin', async (context) => {
      const choice = await bodyOf(context, sourceChoice);
      await station.jobs.finished(station.home.lot(lotOf(context)));
      await station.inTurn(() => station.beginLooking(lotOf(context), choice));
      return context.json({});
    })
    .post('/look/photo', async (context) => {
      const { serial = '', name = '' } = context.req.query();
      const bytes = new Uint8Array(await context.req.arrayBuffer());
      await on(lotOf(context), (looking) => looking.addPhoto(serial, name, bytes));
      return context.json({});
    });
}
