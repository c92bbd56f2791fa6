import { basename } from 'node:path';
import { Hono } from 'hono';
import * as z from 'zod';
import { today } from '../../base/dates.js';
import { refuse } from '../../base/problems.js';
import { type DamagedLot, type LotSummary, type ShownLot, shown } from '../../history/lot-summary.js';
import { looserThanDue, nearSupplier, supplierQuery } from '../../history/new-lot.js';
import { type FoundUnit, findUnits } from '../../history/serials.js';
import { type Series, seriesKey } from '../../history/series.js';
import { classPlans } from '../../inspect/classes.js';
import type { SamplingPlan } from '../../inspect/result.js';
import { checkLotSampling, checkSampling, samplingPlan } from '../../inspect/sampling.js';
import { describeRisk } from '../../report/wording/conclusion.js';
import type { JudgingOptions } from '../../workflow/criteria.js';
import { countedLots, isSound } from '../../workflow/history.js';
import { prepareLot } from '../../workflow/lot/prepare-lot.js';
import { openPanel } from '../../workflow/open-panel.js';
import { readStandardFile } from '../../workflow/standard-file.js';
import { type PlannedClass, plannedClasses } from '../class-plans.js';
import { type DamageWords, damageWords } from '../damage-words.js';
import {
  meterNamed,
  meterOffers,
  type Offer,
  panelNamed,
  panelOffers,
  type StandardOffer,
  standardNamed,
  standardOffers,
} from '../lab-files.js';
import { bodyOf, typedText } from '../request.js';
import { letterheadFor } from '../settings/letterhead.js';
import type { Station } from '../station.js';

export type ListedLot = Omit<ShownLot, 'items'>;

export interface ListedDamage extends Omit<DamagedLot, 'damaged' | 'lastKnown'>, DamageWords {
  /** What it counts by in its supplier's history. */
  lastKnown?: ListedLot;
}

export interface SearchView {
  units: FoundUnit[];
  more: number;
}

const MOST_FOUND = 50;

function listed(summary: LotSummary): ListedLot {
  const { items: _items, ...lot } = shown(summary);
  return lot;
}

export interface LotList {
  home: string;
  /** Newest first. */
  lots: ListedLot[];
  damaged: ListedDamage[];
}

export interface NewLotOffers {
  panels: Offer[];
  meters: Offer[];
  /** The command line gave a meter file, which the first of them stands for. */
  hasUsualMeter: boolean;
  standards: StandardOffer[];
  suppliers: string[];
  last: Partial<Record<keyof NewLotForm, string>>;
}

export interface PlanView {
  due: Pick<Series, 'next' | 'reason'>;
  inspection: string;
  plan?: SamplingPlan & { risk: string };
  classes: PlannedClass[];
  /** Each way in which the plan is looser than the supplier's history calls for. */
  warnings: string[];
  /** A known supplier that may be the one meant, and the question to ask. */
  nearSupplier?: { name: string; query: string };
}

const optional = typedText.default('');
const newLot = z.object({
  ...{ panel: z.string(), meter: z.string().default('') },
  ...{ supplier: optional, order: optional, lot: optional, operator: optional },
  ...{ lotSize: optional, aql: optional, level: optional },
  /** Empty for the one that the supplier's history calls for. */
  inspection: optional,
  resubmitted: z.boolean().default(false),
  standard: z.string().default(''),
  /** Nothing is measured, so `aql` and `level` do not count. */
  looksOnly: z.boolean().default(false),
});
export type NewLotForm = z.infer<typeof newLot>;

export function lotsRoutes(station: Station): Hono {
  const { home, memory, flags } = station;

  async function planOf(form: NewLotForm): Promise<{ view: PlanView; judging: JudgingOptions; lacksSize: boolean }> {
    const panel = await panelNamed(home, form.panel);
    const screen = (await openPanel(panel)).panel;
    const [all, own] = [await station.series(), { supplier: form.supplier, model: screen.model }];
    const file = form.standard === '' ? undefined : standardNamed(home, form.standard);
    const standard = file === undefined ? undefined : readStandardFile(file, screen).data;
    const { next = 'normal', reason = 'This supplier has no earlier lot of this panel.' } =
      all.find((series) => seriesKey(series) === seriesKey(own)) ?? {};
    const inspection = form.inspection || (next === 'normal' ? 'normal' : 'tightened');
    // With no AQL there is no plan, and every unit must pass.
    const { lotSize, level, looksOnly } = form;
    const aql = looksOnly ? '' : form.aql;
    const sampling =
      lotSize && aql ? checkSampling({ lotSize, aql, level: level || undefined, inspection }) : undefined;
    const plan = sampling && { ...samplingPlan(sampling), risk: describeRisk(sampling, samplingPlan(sampling)) };
    const hasPlan = looksOnly ? standard?.sampling !== undefined : aql !== '';
    const ofLot = sampling ?? (hasPlan && lotSize ? checkLotSampling({ lotSize, inspection }, false) : undefined);
    const plans = classPlans(ofLot, !looksOnly, standard);
    const name = nearSupplier(all, form.supplier);
    const queries = {
      warnings: looserThanDue(all, own, plans),
      nearSupplier: name === undefined ? undefined : { name, query: supplierQuery(form.supplier, name) },
    };
    const classes = plannedClasses(plans, looksOnly);
    return {
      view: { due: { next, reason }, inspection, plan, classes, ...queries },
      judging: { panel, standard: file, require: looksOnly ? ['none'] : undefined, ...ofLot },
      lacksSize: hasPlan && ofLot === undefined,
    };
  }

  async function create(form: NewLotForm): Promise<string> {
    const { judging, lacksSize } = await planOf(form);
    if (lacksSize) refuse('the lot size is empty', 'Give the number of units in the lot.');
    const { supplier, order, operator, aql, level, lotSize } = form;
    const meter = form.looksOnly ? undefined : form.meter === '' ? flags.meter : meterNamed(home, form.meter);
    const title = form.lot || order || today();
    const name = home.freeName(title);
    // The page tells of settings that cannot be read, and the lot can take them later.
    const { fields: ofLab, logo } = await letterheadFor(home);
    const options = { ...judging, meter, logo, fields: { ...ofLab, supplier, order, operator, lot: form.lot } };
    (
      await prepareLot(
        home.inside(name),
        { ...options, resubmitted: form.resubmitted, by: operator || undefined },
        station.lotContext,
      )
    ).close();
    // That nothing is measured is chosen anew for each lot.
    memory.update({
      lastLot: {
        panel: form.panel,
        meter: form.meter,
        standard: form.standard,
        supplier,
        aql,
        level,
        lotSize,
      },
    });
    station.revise();
    return name;
  }

  return new Hono()
    .get('/lots', async (context) => {
      const found = await station.lots();
      const lots = found
        .filter(isSound)
        .map(listed)
        .sort((a, b) => b.testDate.localeCompare(a.testDate) || Date.parse(b.made) - Date.parse(a.made));
      const damaged = found.flatMap((lot) =>
        isSound(lot)
          ? []
          : {
              ...lot,
              lastKnown: lot.lastKnown && listed(lot.lastKnown),
              ...damageWords(lot),
            },
      );
      return context.json<LotList>({ home: home.path, lots, damaged });
    })
    .get('/search', async (context) => {
      const units = findUnits(countedLots(await station.lots()), context.req.query('serial') ?? '');
      return context.json<SearchView>({
        units: units.slice(0, MOST_FOUND),
        more: Math.max(0, units.length - MOST_FOUND),
      });
    })
    .get('/new-lot', async (context) => {
      const suppliers = [...new Set((await station.series()).map(({ supplier }) => supplier).filter(Boolean))];
      const usual = { id: '', label: flags.meter === undefined ? 'None' : basename(flags.meter) };
      const [panels, meters] = [await panelOffers(home), await meterOffers(home)];
      // A lab that has entered one meter means to use it.
      const only = meters.length === 1 && flags.meter === undefined ? meters[0]?.id : undefined;
      return context.json<NewLotOffers>({
        panels,
        meters: [usual, ...meters],
        hasUsualMeter: flags.meter !== undefined,
        standards: await standardOffers(home),
        suppliers,
        last: { ...memory.data.lastLot, operator: undefined, ...(only && { meter: only }) },
      });
    })
    .post('/plan', async (context) => {
      const { view } = await planOf(await bodyOf(context, newLot));
      return context.json<PlanView>(view);
    })
    .post('/lots', async (context) => {
      const form = await bodyOf(context, newLot);
      return context.json({ lot: await station.inTurn(() => create(form)) });
    });
}
