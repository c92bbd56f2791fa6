import { setTimeout } from 'node:timers/promises';
import { localTime } from '../base/dates.js';
import { isDiskFull, isHeld, systemCodeOf } from '../base/file-errors.js';
import type { JudgedItem } from '../inspect/judge.js';
import type { ItemResult } from '../inspect/result.js';
import type { Author, EnteredReading } from '../lot/entries.js';
import { IN_LOT } from '../lot/layout.js';
import { stepOf } from '../panel/channels.js';
import { type BenchFacts, UNUSABLE } from '../readings/reading.js';
import type { Bench } from './bench.js';
import { Left, Undo } from './operator.js';
import type { Command, DeviceReply, StepReading } from './sequence/commands.js';
import { mayBeCold } from './warm-up.js';

/** In cd/m². Under it, a colour that nothing needs is only noise. */
const LEAST_LV_FOR_COLOUR = 1;
/** As a share of black. Less than this may be the patch's own flare. */
const LEAST_DIMMING = 0.02;

/** A reading that the meter has given, and that is not in the ledger yet. */
export interface Unkept extends StepReading {
  point: string;
  /** False for a proof. */
  isKept: boolean;
}

export function decidedItems({ lot }: Bench, serial: string): Record<string, ItemResult> {
  const entries = Object.entries((lot.hasReadings(serial) && lot.judge.preview(serial)?.items) || {});
  return Object.fromEntries(entries.filter(([, { status }]) => status !== 'missing'));
}

/** What the judge would make of these readings, while the probe is still on their point. */
export async function weigh(
  bench: Bench,
  serial: string,
  { seen, point }: Command & { do: 'weigh' },
): Promise<DeviceReply> {
  await bench.enterRun();
  const { judge, record } = bench.lot;
  const place = { serial, point: point.id, file: IN_LOT.readings, line: 0, position: record.entries };
  const { judged = [] } =
    judge.preview(
      serial,
      seen.map((each) => ({ ...valuesOf(each, bench, serial), ...place })),
    ) ?? {};
  const patternsHere = ({ item }: JudgedItem): string[] =>
    item.method.channels.map(stepOf).flatMap((step) => (step.point === point.id ? (step.pattern ?? []) : []));
  return {
    noisy: judged.filter(({ doubt }) => doubt === 'noisy').flatMap(patternsHere),
    suspectsPath: judged.some((each) => each.status === 'fail' && patternsHere(each).length > 0),
  };
}

/** Writes proved readings down, and tells of them and of the items that they newly decide. */
export async function keep(
  bench: Bench,
  serial: string,
  { seen, point }: Command & { do: 'keep' },
  others: readonly Unkept[],
  decided: Record<string, ItemResult>,
): Promise<void> {
  await bench.enterRun();
  const readings = seen.map((each) => ({ point: point.id, ...valuesOf(each, bench, serial) }));
  const proofs = others.filter(({ isKept }) => !isKept);
  for (const { pattern } of readings.filter(({ Lv }) => Lv === UNUSABLE))
    bench.operator.tell({
      event: 'notice',
      text: `${pattern} is under the meter's range. With luminanceFloor in a meter file, a black gives a bound.`,
    });
  const attempt = bench.lot.keep(
    serial,
    point.id,
    readings,
    proofs.map(({ step, light }) => [step.pattern, rounded(light.Lv)]),
    bench.sequenceState.isByEye,
    bench.tester,
  );
  await writeDown(bench);
  const news = Object.entries(decidedItems(bench, serial)).filter(
    ([id, item]) => JSON.stringify(item) !== JSON.stringify(decided[id]),
  );
  Object.assign(decided, Object.fromEntries(news));
  for (const [at, { pattern = '', Lv, x, y }] of readings.entries()) {
    const items = at === readings.length - 1 ? Object.fromEntries(news) : {};
    const light = { Lv: Lv === UNUSABLE ? undefined : Lv, x, y };
    bench.operator.tell({ event: 'reading', serial, pattern, point: point.id, ...light, attempt, items });
  }
}

/** They are on record, and count for nothing. */
export function enterDropped(
  { openLot, operator, sequenceState }: Bench,
  serial: string,
  unkept: readonly Unkept[],
  cause: string,
  author?: Author,
): void {
  const readings = unkept.map(({ step, point, light }) => ({ pattern: step.pattern, point, Lv: rounded(light.Lv) }));
  if (readings.length === 0) return;
  openLot.enter({ kind: 'dropped', serial, readings, cause: cause.slice(0, 500), ...author });
  const typed = readings.map(({ pattern, Lv }) => `${pattern} ${Lv}`).join(', ');
  if (sequenceState.isByEye)
    operator.tell({ event: 'notice', text: `What was typed at this point is not kept (${typed}), since ${cause}.` });
}

function rounded(Lv: number): number {
  return Number(Lv.toPrecision(7));
}

/** Undefined where there is nothing to say. `Lv` is the luminance that is kept. */
function factsOf(
  { step, noise, withPatch }: StepReading,
  Lv: number,
  bench: Bench,
  serial: string,
): BenchFacts | undefined {
  const short = (value = 0): number | undefined => Number(value.toPrecision(3)) || undefined;
  const isDimmed =
    withPatch !== undefined &&
    withPatch.Lv - Lv > Math.hypot(withPatch.noise, Lv * (noise?.Lv ?? 0), LEAST_DIMMING * Lv);
  const facts = {
    ...{ noise: short(noise?.Lv), noiseXy: step.needsColour ? short(noise?.xy) : undefined },
    isCold: mayBeCold(bench, serial) || undefined,
    withPatch: isDimmed ? short((withPatch.Lv + withPatch.noise) / Lv) : undefined,
    stray: step.pattern === 'black' ? short(bench.dark?.Lv) : undefined,
  };
  return Object.values(facts).some((fact) => fact !== undefined) ? facts : undefined;
}

function valuesOf(reading: StepReading, bench: Bench, serial: string): EnteredReading {
  const { step, light } = reading;
  const base = { pattern: step.pattern, date: localTime(new Date()), run: bench.runNumber };
  if (light.underRange) {
    const floor = bench.meter?.data.luminanceFloor;
    if (floor === undefined || step.pattern !== 'black') return { ...base, Lv: UNUSABLE };
    const Lv = Math.max(floor, light.Lv);
    return { ...base, Lv, atMost: true, bench: factsOf({ ...reading, noise: undefined }, Lv, bench, serial) };
  }
  const hasColour = step.level !== 0 && (step.needsColour || light.Lv >= LEAST_LV_FOR_COLOUR);
  const [x, y] = [light.x, light.y].map((part) =>
    hasColour && part !== undefined ? Number(part.toFixed(6)) : undefined,
  );
  return { ...base, Lv: rounded(light.Lv), x, y, bench: factsOf(reading, light.Lv, bench, serial) };
}

/** What has been entered stays in hand until the disk has taken it. */
export function writeDown(bench: Bench): Promise<void> {
  return waitForDisk(bench, 'the reading cannot be written down', () => bench.openLot.commit());
}

/** Does the work again until the disk lets it. `what` says what cannot be done meanwhile. */
export async function waitForDisk(
  { operator, signal }: Bench,
  what: string,
  work: () => void | Promise<void>,
): Promise<void> {
  for (let waited = 0; ; ) {
    try {
      return await work();
    } catch (error) {
      const system = systemCodeOf(error);
      if (system === undefined) throw error;
      if (isHeld(error)) {
        const text = `Waiting: ${IN_LOT.ledger} is open in another program, or the lot's folder is read-only. Close it.`;
        if (waited++ === 1) operator.tell({ event: 'notice', text });
        await setTimeout(300, undefined, { signal });
      } else {
        const why = isDiskFull(error)
          ? 'the disk is full'
          : `the lot's disk or network share does not answer (${system})`;
        const remedy = "Free some space, or connect the lot's disk again.";
        await operator.ask({ ask: 'retry', cause: `${what}: ${why}`, remedy }).catch(ignoreLeaving);
      }
    }
  }
}

/** Nothing else can go on until the disk is back. */
function ignoreLeaving(error: unknown): void {
  if (!(error instanceof Left || error instanceof Undo)) throw error;
}
