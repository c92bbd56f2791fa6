import { Hono } from 'hono';
import * as z from 'zod';
import { today } from '../../base/dates.js';
import { InputError, type Problem } from '../../base/problems.js';
import { folded } from '../../base/words.js';
import { MOST_LOGO_MB, prepareLogo } from '../../workflow/logo.js';
import type { Home } from '../home.js';
import { problemsOf } from '../page-words.js';
import { bodyOf, neededText, typedText } from '../request.js';
import { type LetterheadMarks, letterheadFor, letterheadMarks } from '../settings/letterhead.js';
import { type LabMeter, listMeters, removeMeter, saveMeter } from '../settings/meters.js';
import {
  addPerson,
  addressText,
  changeLab,
  changeLogo,
  removePerson,
  setDamagedSettingsAside,
  trySettings,
} from '../settings/settings-file.js';
import type { Station } from '../station.js';

export interface SettingsView {
  letterhead: LetterheadMarks;
  people: string[];
  meters: LabMeter[];
  mostLogoMb: number;
  /** The settings file cannot be read. */
  isDamaged: boolean;
  /** What is wrong with it, with the logo, or with the folder of meters. */
  troubles: Problem<string>[];
}

async function settingsView(home: Home): Promise<SettingsView> {
  const settings = trySettings(home);
  const { fields, logo, error } = await letterheadFor(home, settings);
  const isDamaged = settings instanceof InputError;
  const view = {
    ...{ letterhead: letterheadMarks(fields, logo?.toString('base64')), people: isDamaged ? [] : settings.people },
    ...{ mostLogoMb: MOST_LOGO_MB, isDamaged, troubles: error ? problemsOf(error) : [] },
  };
  try {
    return { ...view, meters: listMeters(home, today()) };
  } catch (ofMeters) {
    return { ...view, meters: [], troubles: [...view.troubles, ...problemsOf(ofMeters)] };
  }
}

const person = z.object({ name: neededText });
/** Each changed field comes with what it was, so that two windows do not undo each other's work. */
const labEdits = z
  .object({
    name: z.object({ was: z.string(), now: typedText }),
    address: z.object({ was: z.string(), now: addressText }),
  })
  .partial();
const meterEdits = z.object({
  id: z.string().optional(),
  was: z.record(z.string(), z.string()).default({}),
  now: z.record(z.string(), typedText),
});

/** The lab's name, people and meters, and who is operating. */
export function settingsRoutes(station: Station): Hono {
  const { home, onDuty } = station;
  const routes = new Hono();

  function change<Body>(name: string, schema: z.ZodType<Body>, work: (body: Body) => Promise<unknown>): void {
    routes.post(`/settings/${name}`, async (context) => {
      // A refusal may be for a change that this window has not heard of.
      const result = await work(await bodyOf(context, schema)).finally(() => station.revise());
      return context.json(result ?? {});
    });
  }

  change('lab', labEdits, (edits) => changeLab(home, edits));
  change('remove-logo', z.object({}), () => changeLogo(home, undefined));
  change('add-person', person, ({ name }) => addPerson(home, name));
  change('remove-person', person, ({ name }) => removePerson(home, name));
  change('meter', meterEdits, async (edits) => ({ id: await saveMeter(home, edits, today()) }));
  change('remove-meter', z.object({ id: z.string() }), ({ id }) => removeMeter(home, id));
  change('set-aside', z.object({}), () => setDamagedSettingsAside(home));

  return routes
    .get('/settings', async (context) => context.json<SettingsView>(await settingsView(home)))
    .get('/settings/logo', async (context) => {
      const { logo } = await letterheadFor(home);
      return logo ? context.body(new Uint8Array(logo), 200, { 'Content-Type': 'image/png' }) : context.notFound();
    })
    .post('/settings/logo', async (context) => {
      const bytes = Buffer.from(await context.req.arrayBuffer());
      await changeLogo(home, await prepareLogo(context.req.query('name') ?? 'the logo', bytes));
      station.revise();
      return context.json({});
    })
    .post('/operator', async (context) => {
      const { name } = await bodyOf(context, z.object({ name: typedText.optional() }));
      const settings = trySettings(home);
      const people = settings instanceof InputError ? [] : settings.people;
      if (name === undefined) onDuty.askForNames();
      else onDuty.confirm(people.find((known) => folded(known) === folded(name)) ?? name);
      station.publish();
      return context.json({ name: onDuty.view?.name });
    });
}
