import { isOpen } from '../inspect/doubts/doubts.js';
import type { Doubt } from '../inspect/result.js';
import { stepOf } from '../panel/channels.js';
import { CENTRE } from '../panel/panel.js';
import { FOOT_LAMBERT } from '../readings/names.js';
import { findingsAt } from '../report/wording/findings.js';
import type { Bench } from './bench.js';
import { follow } from './follow.js';
import { writeDown } from './keep-readings.js';
import { checkAnswer, Defective, type UnitVerdict } from './operator.js';
import { progressOf } from './progress.js';
import type { Placement } from './sequence/route.js';
import { beginSitting } from './sitting.js';

/** Measures what a unit still lacks, and offers a retake for each doubt. Throws if the operator leaves it. */
export async function measureUnit(bench: Bench, serial: string): Promise<void> {
  bench.lot.addToSample([serial]);
  await writeDown(bench);
  try {
    await finishUnit(bench, serial);
  } catch (error) {
    if (!(error instanceof Defective)) throw error;
    await bench.enterRun();
    bench.openLot.enter({
      kind: 'defective',
      serial,
      seen: error.seen,
      run: bench.runNumber as number,
      by: bench.tester ?? bench.operatorName,
    });
  }
}

async function finishUnit(bench: Bench, serial: string): Promise<void> {
  const { lot, operator, sequenceState } = bench;
  const [offered, passedOver] = [new Set<string>(), new Set<string>()];
  while (!lot.isFinished(serial)) {
    beginSitting(bench, serial);
    const placements = lot.toDo(serial, sequenceState.isByEye, passedOver);
    if (placements.length === 0) return;
    await writeDown(bench);
    await bench.persist(() => bench.zero());
    await follow(bench, serial, placements, passedOver);
    if (!lot.isFinished(serial)) continue;
    lot.setAside(serial, undefined);
    const { doubt, points } = doubtOf(bench, serial, offered);
    if (doubt === undefined) return proveBench(bench, serial);
    offered.add(doubt.id);
    await writeDown(bench);
    if (
      checkAnswer(await operator.ask({ ask: 'retry', cause: doubt.cause, remedy: doubt.remedy, doubt: doubt.id })) ===
      ''
    )
      lot.askRetake(serial, points, { reason: `the doubt "${doubt.id}": ${doubt.cause}` });
  }
}

/** A unit whose readings are believed shows that the bench works, and so that the run's defective units are. */
function proveBench({ lot, openLot, runNumber = -1 }: Bench, serial: string): void {
  const { units } = lot.judge.inspect();
  if (lot.record.provedRuns.has(runNumber) || !lot.unit(serial)?.readings.some(({ run }) => run === runNumber)) return;
  if (units.values(units.rowOf(serial) as number).doubted !== undefined) return;
  const serials = [...lot.record.units].filter(([, { defect }]) => defect?.run === runNumber).map(([each]) => each);
  openLot.enter({ kind: 'proof', of: 'bench', holds: true, serials });
}

/** The path is proved with a run's first reading. This does it beforehand, on any unit. */
export async function provePath(bench: Bench): Promise<void> {
  const { route } = bench.lot;
  bench.sequenceState.pathProved = false;
  await follow(bench, '', [
    { ...(route.find(({ point }) => point.id === CENTRE) ?? (route[0] as Placement)), sets: [], windows: [] },
  ]);
}

/** Enters the verdict, and tells it once it is on the disk. Undefined if the unit has left the sample. */
export async function tellVerdict(bench: Bench, serial: string): Promise<UnitVerdict | undefined> {
  const { lot, operator, sequenceState } = bench;
  await bench.openLot.rejudge();
  const inspection = bench.openLot.verdict();
  await writeDown(bench);
  const row = inspection.units.rowOf(serial);
  if (row === undefined) return undefined;
  const { verdict, items } = inspection.units.result(row);
  const findings = findingsAt(inspection.units, row, { withoutLines: !inspection.rules.frontEnd.hasCommandLine }).map(
    ({ text }) => text,
  );
  const share = ((items.luminance?.value ?? 0) * FOOT_LAMBERT) / sequenceState.expected;
  if (items.luminance?.status === 'fail' && share > 0.8 && share < 1.25)
    findings.push(
      'That is the usual luminance in foot-lamberts. If the meter shows fL, set it to cd/m² and retake the unit.',
    );
  if (verdict !== 'fail' && lot.record.failures.has(serial))
    findings.push('It failed earlier. The lot cannot pass until the approver has looked at that, and signed.');
  const doubts = inspection.doubts.filter((doubt) => (doubt.serial ?? serial) === serial);
  const told = { serial, verdict, items, findings, doubts, lot: progressOf(inspection) };
  operator.tell({ event: 'unit', ...told });
  return told;
}

function blacksOf(route: readonly Placement[]): { point: string }[] {
  return route.flatMap(({ point, sets }) =>
    sets.flat().some(({ pattern }) => pattern === 'black') ? { point: point.id } : [],
  );
}

/** A doubt that measuring again may settle, with the points that it touches. */
function doubtOf({ lot }: Bench, serial: string, offered: ReadonlySet<string>): { doubt?: Doubt; points: string[] } {
  const { units, doubts: all } = lot.judge.inspect();
  const { doubted, doubts = [] } = units.values(units.rowOf(serial) as number);
  // Of the doubts of an item, only this one can be mended there and then. It is seen on black.
  const dimming = all.filter((each) => each.id === 'dimming' && each.serial === serial);
  for (const doubt of [...doubts, ...dimming].filter((each) => isOpen(each) && !offered.has(each.id))) {
    const steps = doubt.id === 'dimming' ? blacksOf(lot.route) : (doubted?.get(doubt) ?? []).map(stepOf);
    const points = lot.route.map(({ point }) => point.id).filter((id) => steps.some(({ point }) => point === id));
    if (points.length > 0) return { doubt, points };
  }
  return { points: [] };
}
