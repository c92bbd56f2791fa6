import { Hono } from 'hono';
import * as z from 'zod';
import { type Problem, quote, refuse } from '../../base/problems.js';
import { isWayOut, SKIP } from '../../bench/operator.js';
import { type ListedPort, listPorts } from '../../devices/links/serial-port.js';
import { type BenchChoice, benchChoice, type DeviceOffer, deviceOffers, firstChoice } from '../device-choice.js';
import { meterOffers, type Offer } from '../lab-files.js';
import type { Session } from '../operator/session.js';
import { problemsOf } from '../page-words.js';
import { author, bodyOf, lotOf, neededText } from '../request.js';
import type { Station } from '../station.js';
import { askOfLot } from './to-worker.js';

export interface BenchOffers extends Record<'meters' | 'sources', DeviceOffer[]> {
  choice: BenchChoice;
  meterFiles: Offer[];
}

export interface Ports {
  ports: ListedPort[];
  trouble?: Problem<string>;
}

/** The operator looks at the unit, and must hear that the scan did nothing. */
function tellIfBusy({ run, operator }: Session, scanned: string): void {
  if (run.state.is === 'idle' || run.serial === scanned) return;
  const why = run.serial === undefined ? 'the bench is not ready' : `${run.serial} is not finished`;
  const typed = operator.prompt?.ask === 'value' ? ' If it was a value, type it by hand in its field.' : '';
  operator.refuseScan([
    { cause: `${quote(scanned)} was not taken, because ${why}.`, remedy: `Finish that first.${typed}` },
  ]);
}

export function benchRoutes(station: Station): Hono {
  const { flags, memory } = station;
  const routes = new Hono();

  function command<Body>(name: string, schema: z.ZodType<Body>, work: (body: Body, lot: string) => unknown): void {
    routes.post(`/bench/${name}`, async (context) => {
      const body = await bodyOf(context, schema);
      // Other lots' requests go on while this one waits.
      if (name === 'begin' || name === 'resume') await station.jobs.finished(station.home.lot(lotOf(context)));
      await station.inTurn(() => work(body, lotOf(context)));
      return context.json({});
    });
  }

  /** A window that is behind the times must not work on another lot than it shows. */
  function on(lot: string): Session {
    const { session } = station;
    return session?.name === lot ? session : refuse('the bench is not set up for this lot', 'Set it up under Bench.');
  }

  const nothing = z.object({});
  const darkWish = z.object({ checksDark: z.boolean().default(false) });
  command('begin', benchChoice.extend(darkWish.shape), ({ checksDark, ...choice }, lot) =>
    station.begin(lot, choice, { resumes: false, checksDark }),
  );
  command('resume', darkWish, async ({ checksDark }, lot) => {
    if (station.session?.name !== lot)
      await station.begin(lot, memory.data.bench ?? firstChoice(flags), { resumes: true, checksDark });
  });
  command('answer', z.object({ id: z.string(), text: z.string().max(320).default('') }), ({ id, text }, lot) => {
    const { operator, isCheckingDark } = on(lot);
    const { prompt } = operator;
    // Units are left through "leave", which asks why. Only a doubt's retake and the dark check can be declined.
    const declines = isCheckingDark || (prompt?.ask === 'retry' && prompt.doubt !== undefined);
    const goesOn = isWayOut(text) && (text !== SKIP || declines);
    operator.answer(id, goesOn || prompt?.ask === 'value' ? text : '');
  });
  command('scan', z.object({ serial: neededText }), ({ serial }, lot) => {
    const session = on(lot);
    tellIfBusy(session, serial);
    return session.scan(serial);
  });
  command(
    'retake',
    z.object({ serial: z.string(), points: z.array(z.string()), reason: neededText, by: neededText.optional() }),
    ({ serial, points, ...who }, lot) => on(lot).retake(serial, points, who),
  );
  command('undo', author, (who, lot) => on(lot).undo(who));
  command('leave', z.object({ reason: neededText.optional() }), ({ reason }, lot) => on(lot).leave(reason));
  command('void', author.extend({ serial: z.string() }), async ({ serial, ...who }, lot) => {
    await on(lot).leaveAndVoid(serial, who);
    station.revise();
  });
  command('zero', nothing, (_, lot) => on(lot).check('zero'));
  command('dark-check', nothing, (_, lot) => on(lot).check('dark'));
  command(
    'rack',
    z.object({ serial: neededText, minutes: z.number().min(0).max(10_000).default(0) }),
    ({ serial, minutes }, lot) => on(lot).putOnRack(serial, minutes),
  );
  command('cut-warm-up', nothing, (_, lot) => on(lot).run.cutWarmUp());
  command('hands-free', z.object({ handsFree: z.boolean() }), (changes, lot) => {
    memory.update(changes);
    on(lot).operator.watch();
    station.publish();
  });
  command('release', nothing, (_, lot) => on(lot) && station.end());

  routes.post('/bench/finish', async (context) => {
    const lot = lotOf(context);
    const hasUnits = await station.inTurn(async () => {
      const { record } = on(lot).lot;
      memory.update({ run: undefined });
      await station.end();
      return record.standings.size > 0;
    });
    if (!hasUnits) return context.json({});
    const kept = await askOfLot(station, { method: 'POST', route: '/api/lot/report', query: { lot, format: 'html' } });
    return context.json((await kept.json()) as object);
  });

  return routes
    .get('/bench', async (context) =>
      context.json<BenchOffers>({
        ...deviceOffers(flags),
        choice: firstChoice(flags, memory.data.bench),
        meterFiles: await meterOffers(station.home),
      }),
    )
    .get('/ports', async (context) =>
      context.json<Ports>(
        await listPorts().then(
          (ports) => ({ ports }),
          (error) => ({ ports: [], trouble: problemsOf(error)[0] }),
        ),
      ),
    );
}
