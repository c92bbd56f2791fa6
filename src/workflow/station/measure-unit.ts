import { setTimeout } from 'node:timers/promises';
import { localTime } from '../../base/dates.js';
import { isOpen } from '../../inspect/doubts/doubts.js';
import type { Doubt, ItemResult } from '../../inspect/result.js';
import { IN_LOT } from '../../lot/layout.js';
import { stepOf } from '../../panel/channels.js';
import { type Reading, UNUSABLE } from '../../readings/reading.js';
import { findingsAt } from '../../report/wording/findings.js';
import type { Seen } from '../../sequence/proofs.js';
import type { Placement } from '../../sequence/route.js';
import { type Command, measure, type Outcome } from '../../sequence/sequence.js';
import type { Bench } from './bench.js';
import { SKIP } from './operator.js';

const HELD_BY_EXCEL = ['EBUSY', 'EPERM', 'EACCES'];
const FOOT_LAMBERT = 3.426259;
/** In cd/m². Under it, a colour that nothing needs is only noise. */
const LEAST_LV_FOR_COLOUR = 1;

/** Measures what a unit still lacks, offers a retake for each doubt, and tells the verdict. */
export async function measureUnit(bench: Bench, serial: string): Promise<void> {
  const { lot, operator } = bench;
  lot.await([serial]);
  const offered = new Set<string>();
  while (lot.pending(serial).length > 0) {
    await bench.persist(() => bench.zero());
    if (!(await follow(bench, serial, lot.pending(serial)))) break;
    lot.setAside(serial, undefined);
    const { doubt, points } = doubtOf(bench, serial, offered);
    if (doubt === undefined) break;
    offered.add(doubt.id);
    if ((await operator.ask({ ask: 'retry', cause: doubt.cause, remedy: doubt.remedy, doubt: doubt.id })) !== SKIP)
      lot.askRetake(serial, points, `the doubt "${doubt.id}": ${doubt.cause}`);
  }
  if (lot.units.has(serial)) tellVerdict(bench, serial);
}

/** The path is proved with a run's first reading. This does it beforehand, on any unit. */
export async function provePath(bench: Bench): Promise<void> {
  bench.run.pathProved = false;
  await follow(bench, '', [{ ...(bench.lot.route[0] as Placement), sets: [], windows: [] }]);
}

export function tellVerdict({ lot, operator, run }: Bench, serial: string): void {
  const { inspection, row } = lot.judge(serial);
  const { verdict, items } = inspection.units.result(row);
  const findings = findingsAt(inspection.units, row).map(({ text }) => text);
  const share = ((items.luminance?.value ?? 0) * FOOT_LAMBERT) / run.expected;
  if (items.luminance?.status === 'fail' && share > 0.8 && share < 1.25)
    findings.push(
      'That is the usual luminance in foot-lamberts. If the meter shows fL, set it to cd/m² and retake the unit.',
    );
  const doubts = inspection.doubts.filter((doubt) => (doubt.serial ?? serial) === serial);
  operator.tell({ event: 'unit', serial, verdict, items, findings, doubts, lot: lot.progress });
}

/** Carries out the sequence's commands. False if the operator left the unit unfinished. */
async function follow(bench: Bench, serial: string, placements: readonly Placement[]): Promise<boolean> {
  const { devices, lot, operator } = bench;
  const sequence = measure(placements, lot.route, bench.run);
  const decided = decidedItems(bench, serial);
  let answer = '';
  const carryOut = async (command: Command): Promise<Outcome> => {
    if (command.do === 'show') return devices.show(command.pattern);
    if (command.do === 'read') {
      const { step, point } = command;
      const isDark = step.level === 0 && step.kept === true;
      const told = { event: 'step', serial, point: point.id, pattern: step.pattern, isDark } as const;
      operator.tell(told);
      const outcome = await devices.read(serial, command);
      if (outcome.light !== undefined) operator.tell({ ...told, light: outcome.light });
      return outcome;
    }
    if (command.do === 'keep') await keep(bench, serial, command, decided);
    else if (command.do === 'place') {
      const { id, xMm, yMm } = command.point;
      answer = await operator.ask({
        ask: 'place',
        serial,
        point: id,
        xMm: Number(xMm.toFixed(1)),
        yMm: Number(yMm.toFixed(1)),
      });
    } else {
      // On record at once, so that the unit stays in the sample however the run ends.
      if (serial !== '') await writeDown(bench, () => lot.setAside(serial, command.cause));
      devices.forgetPicture();
      answer = await operator.ask({ ask: 'retry', cause: command.cause, remedy: command.remedy });
    }
    return {};
  };
  for (let next = sequence.next({}); !next.done && answer !== SKIP; ) next = sequence.next(await carryOut(next.value));
  if (answer === SKIP) lot.forget(serial);
  return answer !== SKIP;
}

function decidedItems({ lot }: Bench, serial: string): Record<string, ItemResult> {
  if (!lot.readings.measured.has(serial)) return {};
  const { inspection, row } = lot.judge(serial);
  const entries = Object.entries(inspection.units.result(row).items);
  return Object.fromEntries(entries.filter(([, { status }]) => status !== 'missing'));
}

async function keep(
  bench: Bench,
  serial: string,
  { seen, point }: Command & { do: 'keep' },
  decided: Record<string, ItemResult>,
): Promise<void> {
  const readings = seen.map((each) => ({ serial, point: point.id, ...valuesOf(each, bench) }));
  await writeDown(bench, () => {
    bench.record();
    bench.lot.keep(serial, point.id, readings);
  });
  const news = Object.entries(decidedItems(bench, serial)).filter(
    ([id, item]) => JSON.stringify(item) !== JSON.stringify(decided[id]),
  );
  Object.assign(decided, Object.fromEntries(news));
  for (const [at, { pattern = '', Lv, x, y, attempt = 1 }] of readings.entries()) {
    const items = at === readings.length - 1 ? Object.fromEntries(news) : {};
    bench.operator.tell({
      event: 'reading',
      serial,
      pattern,
      point: point.id,
      Lv: Lv === UNUSABLE ? undefined : Lv,
      x,
      y,
      attempt,
      items,
    });
  }
}

function valuesOf({ step, light }: Seen, { lot, operator }: Bench): Omit<Reading, 'serial'> {
  const base = { file: IN_LOT.journal, line: 0, pattern: step.pattern, date: localTime(new Date()) };
  if (light.underRange) {
    const floor = lot.setting.job.meter?.luminanceFloor;
    if (floor !== undefined && step.pattern === 'black')
      return { ...base, Lv: Math.max(floor, light.Lv), atMost: true };
    operator.tell({
      event: 'notice',
      text: `${step.pattern} is under the meter's range. With luminanceFloor in a meter file, a black gives a bound.`,
    });
    return { ...base, Lv: UNUSABLE };
  }
  const hasColour = step.level !== 0 && (step.needsColour || light.Lv >= LEAST_LV_FOR_COLOUR);
  const [x, y] = [light.x, light.y].map((part) =>
    hasColour && part !== undefined ? Number(part.toFixed(6)) : undefined,
  );
  return { ...base, Lv: Number(light.Lv.toPrecision(7)), x, y };
}

/** The readings stay in hand until the disk has taken them. */
async function writeDown({ operator, signal }: Bench, write: () => void): Promise<void> {
  for (let waited = 0; ; ) {
    try {
      return write();
    } catch (error) {
      const system = (error as NodeJS.ErrnoException).code;
      if (system === undefined) throw error;
      if (HELD_BY_EXCEL.includes(system)) {
        if (waited++ === 1)
          operator.tell({
            event: 'notice',
            text: `Waiting: ${IN_LOT.journal} or ${IN_LOT.lotFile} is open in Excel or another program, or is read-only. Close it.`,
          });
        await setTimeout(300, undefined, { signal });
      } else {
        const why = ['ENOSPC', 'EDQUOT', 'EFBIG'].includes(system) ? 'the disk is full' : `the disk says ${system}`;
        await operator.ask({
          ask: 'retry',
          cause: `the reading cannot be written down: ${why}`,
          remedy: "Free some space, or connect the lot's disk again.",
        });
      }
    }
  }
}

/** A doubt that measuring again may settle, with the points that it touches. */
function doubtOf({ lot }: Bench, serial: string, offered: ReadonlySet<string>): { doubt?: Doubt; points: string[] } {
  const { inspection, row } = lot.judge(serial);
  const { faults, doubts = [] } = inspection.units.values(row);
  for (const doubt of doubts.filter((each) => isOpen(each) && !offered.has(each.id))) {
    const steps = [...(faults ?? [])]
      .filter(([, reason]) => reason.startsWith(doubt.cause))
      .map(([channel]) => stepOf(channel));
    const points = lot.route.map(({ point }) => point.id).filter((id) => steps.some(({ point }) => point === id));
    if (points.length > 0) return { doubt, points };
  }
  return { points: [] };
}
