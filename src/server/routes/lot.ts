import { basename } from 'node:path';
import { Hono } from 'hono';
import * as z from 'zod';
import { type Problem, refuse } from '../../base/problems.js';
import { type LotProgress, progressOf } from '../../bench/progress.js';
import { canBeAccepted, doubtTitle } from '../../inspect/doubts/doubts.js';
import type { Doubt } from '../../inspect/result.js';
import { requiresNone } from '../../inspect/rules.js';
import { isSimulated, type LotRecord } from '../../lot/record.js';
import { conclusion } from '../../report/wording/conclusion.js';
import { enterAcceptance } from '../../workflow/lot/corrections.js';
import type { Lot } from '../../workflow/lot/lot.js';
import { changeSettings, criteriaAfter, type SettingsChange } from '../../workflow/lot/settings.js';
import { readMeterFile } from '../../workflow/meter-file.js';
import { readStandardFile } from '../../workflow/standard-file.js';
import { type PlannedClass, plannedClasses } from '../class-plans.js';
import { meterNamed, panelNamed, standardNamed } from '../lab-files.js';
import type { LotAccess, LotRequest } from '../lot-access.js';
import { type OutcomeView, outcomeOf } from '../outcome-view.js';
import { noticeOnPage, problemOnPage, problemsOf } from '../page-words.js';
import { type RecordView, recordView } from '../record-view.js';
import { author, bodyOf, lotOf, typedText } from '../request.js';
import { type LetterheadMarks, letterheadChange, letterheadMarks } from '../settings/letterhead.js';

const details = z.object({
  ...{ supplier: typedText, order: typedText, lot: typedText, operator: typedText, approver: typedText },
  ...{ lab: typedText, testDate: typedText, notes: typedText },
  ...{ lotSize: typedText, aql: typedText, level: typedText, inspection: typedText },
  ...{ repeats: typedText, channel: typedText, baselineSheet: typedText },
});
export type Details = z.infer<typeof details>;

/** Only what was changed is sent, so that two windows do not undo each other's work. An empty `aql` takes the plan away, and an empty `standard` the standard. */
const detailsChange = details
  .extend({ ...author.shape, panel: z.string(), meter: z.string(), resubmitted: z.boolean() })
  .extend({ standard: z.string(), looksOnly: z.boolean(), takesLetterhead: z.boolean() })
  .partial();
export type DetailsChange = z.infer<typeof detailsChange>;

export type DoubtView = Doubt & { title: string; isFirm: boolean };

export interface LotView extends RecordView {
  name: string;
  model: string;
  details: Details;
  resubmitted: boolean;
  /** The lot's copy of the meter file for what comes next. */
  meter?: string;
  /** The meter that it names. */
  meterName?: string;
  /** Of the lot's copy of its visual standard. */
  visualStandard?: { name: string; hasPlan: boolean };
  letterhead: LetterheadMarks;
  /** Nothing is measured. */
  looksOnly: boolean;
  isSimulated: boolean;
  /** It has had a unit or a file, so a change to its details needs a name and a reason. */
  hasEvidence: boolean;
  notices: string[];
  /** Left out while a file cannot be read. `troubles` then says why. */
  judged?: { progress: LotProgress; conclusion: string; outcome: OutcomeView; doubts: DoubtView[]; moreDoubts: number };
  troubles: Problem<string>[];
}

const MOST_DOUBTS = 200;
const doubtOf = z.object({ id: z.string(), serial: z.string().optional() });

function judgedView(lot: Lot): LotView['judged'] {
  lot.checkHasVerdict();
  const inspection = lot.verdict();
  // The signature comes last, once all else is settled.
  const turnOf = ({ id, accepted }: Doubt): number => (accepted ? 2 : Number(id === 'reversed'));
  const doubts = inspection.doubts.toSorted((a, b) => turnOf(a) - turnOf(b)).slice(0, MOST_DOUBTS);
  return {
    progress: progressOf(inspection),
    conclusion: conclusion(inspection),
    outcome: outcomeOf(inspection),
    doubts: doubts.map((doubt) => ({
      ...doubt,
      ...problemOnPage(doubt),
      title: doubtTitle(doubt.id),
      isFirm: !canBeAccepted(doubt.id),
    })),
    moreDoubts: inspection.doubts.length - doubts.length,
  };
}

function detailsOf({ settings: { fields, plan, judging } }: LotRecord): Details {
  const known: Record<string, unknown> = { repeats: 'mean', ...fields, ...judging, ...plan };
  return Object.fromEntries(details.keyof().options.map((key) => [key, String(known[key] ?? '')])) as Details;
}

function standardOf(lot: Lot): LotView['visualStandard'] {
  const kept = lot.record.settings.standard;
  if (kept === null) return undefined;
  // A copy that was changed outside may not open.
  if (lot.differences.length > 0) return { name: kept.name, hasPlan: false };
  const { name, sampling } = readStandardFile(lot.pathOf(kept.name)).data;
  return { name, hasPlan: sampling !== undefined };
}

function meterNameOf(lot: Lot): string | undefined {
  const { meter } = lot.record.settings;
  return meter === null || lot.differences.length > 0 ? undefined : readMeterFile(lot.pathOf(meter)).data.name;
}

function headOf(lot: Lot): Omit<LotView, 'notices' | 'judged' | 'troubles'> {
  const { settings, units, files, withdrawn, changes } = lot.record;
  return {
    ...{ name: settings.fields.lot ?? basename(lot.path), model: settings.model, details: detailsOf(lot.record) },
    ...{ resubmitted: settings.resubmitted, meter: settings.meter ?? undefined, meterName: meterNameOf(lot) },
    ...{ visualStandard: standardOf(lot), looksOnly: requiresNone(settings.judging.require) },
    hasEvidence: units.size + lot.record.looks.size + files.size + withdrawn.length + changes.length > 0,
    isSimulated: isSimulated(lot.record),
    letterhead: letterheadMarks(settings.fields, settings.logo?.base64),
    ...recordView(lot),
  };
}

function measuredPlan({ record }: Lot, { lotSize, aql, level, inspection }: DetailsChange): SettingsChange {
  const noPlan = aql === '' || (aql === undefined && record.settings.plan?.aql === undefined);
  if (aql === undefined && noPlan && (lotSize || level || inspection))
    refuse('this lot has no sampling plan', 'Open its details again, and choose an AQL first.');
  return noPlan ? { noPlan } : { lotSize, aql, level: level || undefined, inspection: inspection || undefined };
}

/** The plan is the standard's, so the lot gives only its size and its inspection. */
function lookingPlan(lot: Lot, change: DetailsChange, file: string | undefined): SettingsChange {
  const { plan } = lot.record.settings;
  if ([change.lotSize, change.inspection, change.looksOnly, file].every((value) => value === undefined)) return {};
  const { lotSize = plan?.lotSize, inspection = plan?.inspection } = change;
  const hasPlan = file
    ? readStandardFile(file).data.sampling !== undefined
    : file === undefined && standardOf(lot)?.hasPlan;
  if (!hasPlan) return { noPlan: true };
  if (!lotSize) refuse('the lot size is empty', 'Give the number of units in the lot.');
  return { noPlan: true, lotSize, inspection: inspection || undefined };
}

async function settingsChange(
  station: LotAccess,
  lot: Lot,
  change: Omit<DetailsChange, 'by' | 'reason'>,
): Promise<SettingsChange> {
  const { repeats, channel, baselineSheet, panel, meter, resubmitted, takesLetterhead, ...rest } = change;
  const lookedOnly = requiresNone(lot.record.settings.judging.require);
  const { standard: id, looksOnly = lookedOnly, ...others } = rest;
  const { lotSize: _size, aql: _aql, level: _level, inspection: _inspection, ...fields } = others;
  const standard = id && standardNamed(station.home, id);
  return {
    ...{ fields, channel, baselineSheet, resubmitted, repeats: repeats || undefined, standard },
    ...(looksOnly ? lookingPlan(lot, change, standard) : measuredPlan(lot, change)),
    ...(looksOnly !== lookedOnly && (looksOnly ? { require: ['none'] } : { noRequire: true })),
    ...(takesLetterhead && (await letterheadChange(station.home, fields))),
    panel: panel ? await panelNamed(station.home, panel) : undefined,
    meter: meter ? meterNamed(station.home, meter) : undefined,
  };
}

/** One lot as a whole: its verdict, its details and its doubts. */
export function lotRoutes(station: LotAccess): Hono<LotRequest> {
  return new Hono<LotRequest>()
    .get('/lot', async (context) => {
      const lot = await station.readLot(lotOf(context));
      const again = await station.findRepeats(lot.record.made.id, [...lot.record.standings.keys()]);
      const head = {
        ...headOf(lot),
        notices: [...lot.notices.map((words) => noticeOnPage(words, lot.path)), ...(again ? [again] : [])],
      };
      try {
        return context.json<LotView>({ ...head, judged: judgedView(lot), troubles: [] });
      } catch (error) {
        return context.json<LotView>({ ...head, troubles: problemsOf(error) });
      }
    })
    .post('/lot/details', async (context) => {
      const { by, reason, ...change } = await bodyOf(context, detailsChange);
      await station.changeLot(lotOf(context), async (lot) =>
        changeSettings(lot, await settingsChange(station, lot, change), { by, reason }),
      );
      return context.json({});
    })
    .post('/lot/plan', async (context) => {
      const [lot, change] = [await station.readLot(lotOf(context)), await bodyOf(context, detailsChange)];
      const { plans, required } = (await criteriaAfter(lot, await settingsChange(station, lot, change))).job.rules;
      return context.json<PlannedClass[]>(plannedClasses(plans, required.size === 0));
    })
    .post('/lot/accept', async (context) => {
      const word = await bodyOf(context, doubtOf.extend(author.shape));
      await station.changeLot(lotOf(context), (lot) => lot.change(() => enterAcceptance(lot, word)));
      return context.json({});
    })
    .post('/lot/unaccept', async (context) => {
      const word = await bodyOf(context, doubtOf.extend(author.partial().shape));
      await station.changeLot(lotOf(context), (lot) =>
        lot.change(() => {
          lot.checkIsAsRecorded();
          if (lot.record.accepted.some(({ id }) => id === word.id)) lot.enter({ kind: 'unaccept', ...word });
        }),
      );
      return context.json({});
    });
}
