import type { Problem } from '../../base/problems.js';
import { type LotProgress, progressOf } from '../../bench/progress.js';
import type { Preparation } from '../../bench/run.js';
import { secondsUntilWarm } from '../../bench/warm-up.js';
import { windowProblem } from '../../devices/sources/browser.js';
import type { Verdict } from '../../inspect/result.js';
import { CENTRE, type Size } from '../../panel/panel.js';
import { problemOnPage } from '../page-words.js';
import { type DarkView, darkView } from './dark-view.js';
import type { Told } from './page-operator.js';
import { type RackUnit, rackView } from './rack-view.js';
import type { Session } from './session.js';
import { type UnitView, unitView } from './unit-view.js';

export interface SessionView extends Told {
  lot: string;
  stage: Preparation | 'ready';
  /** It waits for a serial. */
  isIdle: boolean;
  isOnUnit: boolean;
  isSimulated: boolean;
  /** Undefined for a meter that cannot be watched. */
  handsFree?: boolean;
  pixels: Size;
  millimetres: Size;
  devices?: { meter: string; source: string; notes: string[] };
  /** Once the meter is connected. */
  aperture?: { mm: number; isAssumed: boolean };
  /** What the panel's datasheet asks of the bench. */
  setup: string[];
  isCheckingDark: boolean;
  dark: DarkView;
  rack: RackUnit[];
  /** The unit on the bench has no reading yet, and nobody has said since when it is lit. */
  lacksWarmUp: boolean;
  /** Its meter is typed, so the last value can be undone. */
  canUndo: boolean;
  wasZeroed: boolean;
  isPathProved: boolean;
  warmUp: { due: number; done?: number };
  /** For the browser source. */
  window?: { trouble?: Problem<string> };
  progress: LotProgress;
  /** The optical sample is full and passes, and the visual one is not. */
  needsLooking: boolean;
  /** Of the lot and the set-up: nothing can pass while one stands. */
  doubts: (Problem<string> & { id?: string })[];
  unit: UnitView;
  result?: { verdict: Verdict; findings: string[]; wasMeasured: boolean };
  /** Some of the units that still lack readings. */
  unfinished: string[];
}

const MOST_UNFINISHED = 2;

export function sessionView(session: Session): SessionView {
  const { operator, host: station } = session;
  const { bench, state, serial } = session.run;
  const last = state.is === 'idle' && !operator.isVerdictStale ? state.last : undefined;
  const { lot, identities } = bench;
  const { width, height, activeAreaMm, setup } = lot.criteria.opened.panel;
  const problem = windowProblem(station.window.state, { width, height });
  const { inspection } = lot;
  const { units } = inspection;
  const { optical, major, minor } = inspection.lot.classes;
  const progress = progressOf(inspection);
  const problems = [...lot.lot.differences, ...lot.judge.problems];
  const incomplete = units.serials.filter((_, row) => units.verdictIn('optical', row) === 'incomplete');
  const shown = serial ?? last?.serial;
  const again = shown && session.alsoElsewhere(shown);
  const { prompt, told } = operator;
  // The page has a place of its own for the set-up.
  const notices = told.notices.filter((text) => setup.length === 0 || !text.includes(setup.join(' ')));
  const rack = rackView(bench, serial);
  const isWaiting = (each: string): boolean => !lot.hasReadings(each) && rack.some((unit) => unit.serial === each);
  // The screen is as black for the dark check as it is for a unit's black.
  const readsDark = session.isCheckingDark && (prompt === undefined || prompt.ask === 'value');
  return {
    ...told,
    notices: [...new Set([...station.warningsOf(session.name), ...(again ? [again] : []), ...notices])],
    step: readsDark ? { point: CENTRE, pattern: 'black', isDark: true } : told.step,
    prompt,
    lot: session.name,
    stage: state.is === 'preparing' ? state.stage : 'ready',
    isIdle: state.is === 'idle',
    isOnUnit: state.is === 'measuring',
    isSimulated: bench.devices.isSimulated || identities?.source.kind === 'simulated',
    handsFree: session.canBeHandsFree ? station.memory.data.handsFree : undefined,
    pixels: { width, height },
    millimetres: activeAreaMm,
    devices: identities && describeDevices(identities),
    aperture: bench.aperture && { mm: bench.aperture.mm, isAssumed: bench.aperture.assumption !== undefined },
    setup: [...setup],
    isCheckingDark: session.isCheckingDark,
    dark: darkView(bench),
    rack,
    lacksWarmUp:
      serial !== undefined &&
      bench.warmUpDue > 0 &&
      !lot.hasReadings(serial) &&
      secondsUntilWarm(bench, serial) === undefined,
    canUndo: identities?.instrument.kind === 'typed',
    wasZeroed: bench.wasZeroed,
    isPathProved: bench.sequenceState.pathProved,
    warmUp: { due: bench.warmUpDue, done: bench.warmedUp },
    window: session.usesWindow ? { trouble: problem && problemOnPage(problem) } : undefined,
    progress: problems.length > 0 ? { ...progress, verdict: 'incomplete' } : progress,
    needsLooking:
      inspection.verdict === 'incomplete' &&
      optical?.plan !== undefined &&
      optical.verdict === 'pass' &&
      [major, minor].some((visual) => visual?.verdict === 'incomplete'),
    doubts: [...problems, ...lot.doubts].map(problemOnPage),
    unit: unitView(lot, shown),
    result: last && { verdict: last.verdict, findings: last.findings, wasMeasured: last.wasMeasured },
    unfinished: incomplete.filter((each) => !lot.isFinished(each) && !isWaiting(each)).slice(-MOST_UNFINISHED),
  };
}

function describeDevices({
  instrument,
  source,
}: NonNullable<Session['run']['bench']['identities']>): SessionView['devices'] {
  const name = instrument.model ?? (instrument.kind === 'typed' ? 'Typed readings' : instrument.kind);
  return {
    meter: instrument.serial === undefined ? name : `${name}, serial ${instrument.serial}`,
    source: source.unproved.includes('depth') ? source.name : `${source.name}, ${source.bits} bits`,
    notes: [...instrument.notes, ...source.notes],
  };
}
