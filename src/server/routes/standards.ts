import { Hono } from 'hono';
import * as z from 'zod';
import { LEVELS } from '../../inspect/sampling.js';
import { MEASURES } from '../../visual/mark.js';
import { VISUAL_CLASSES } from '../../visual/standard.js';
import { MOST_RULES } from '../../visual/standard-schema.js';
import { type StandardOffer, standardOffers } from '../lab-files.js';
import { bodyOf } from '../request.js';
import { checkStandardForm } from '../standards/check.js';
import { type CheckedStandard, type OpenedStandard, SIGNS, type StandardForm } from '../standards/form.js';
import { blankForm } from '../standards/form-of-file.js';
import { openDropped, openExample, openOwnStandard } from '../standards/open.js';
import { saveStandard } from '../standards/save.js';
import type { Station } from '../station.js';

const text = z.string().max(200_000, 'Make it shorter.');
const listOf = <Item extends z.ZodType>(item: Item, most: number, what: string): z.ZodArray<Item> =>
  z.array(item).max(most, `Give at most ${most} ${what}.`);

const condition = z.object({
  ...{ from: text, fromSign: z.enum(['<', '<=']) },
  ...{ measure: z.enum(MEASURES), sign: z.enum(SIGNS), value: text },
});
const rule = z.object({
  ...{ of: listOf(text, 50, 'kinds in a rule'), when: listOf(condition, 10, 'conditions in a rule'), zone: text },
  ...{ allows: z.enum(['max', 'any', 'as']), max: text, count: z.enum(['marks', 'dots']) },
  ...{ apartSign: z.enum(['', '>=', '>']), apart: text, class: z.enum(VISUAL_CLASSES), as: text },
});
const form: z.ZodType<StandardForm> = z.object({
  ...{ name: text, source: text, major: text, minor: text, level: z.enum(Object.keys(LEVELS)) },
  ...{ conditions: text, assumed: text, patterns: listOf(text, 40, 'patterns'), diameter: z.enum(['mean', 'max']) },
  zones: listOf(z.object({ name: text, left: text, top: text, right: text, bottom: text }), 100, 'zones'),
  rules: listOf(rule, MOST_RULES, 'rules'),
});
const toSave = z.object({ form, file: z.object({ id: z.string(), sha256: z.string() }).optional() });

export function standardRoutes(station: Station): Hono {
  const { home } = station;
  return new Hono()
    .get('/standards', async (context) => context.json<StandardOffer[]>(await standardOffers(home)))
    .post('/standards/new', async (context) => {
      const { isExample } = await bodyOf(context, z.object({ isExample: z.boolean().optional() }));
      return context.json<OpenedStandard>(isExample ? openExample() : { form: blankForm(), comments: [] });
    })
    .post('/standards/open', (context) => context.json(openOwnStandard(home, context.req.query('id') ?? '')))
    .post('/standards/import', async (context) =>
      context.json(openDropped(context.req.query('name') ?? '', new Uint8Array(await context.req.arrayBuffer()))),
    )
    .post('/standards/check', async (context) => {
      const { data: _data, ...checked } = checkStandardForm(await bodyOf(context, form));
      return context.json<CheckedStandard>(checked);
    })
    .post('/standards/save', async (context) => {
      const typed = await bodyOf(context, toSave);
      const id = await station.inTurn(() => saveStandard(home, typed.form, typed.file));
      station.revise();
      return context.json({ id });
    });
}
