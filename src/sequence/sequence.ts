import type { Light } from '../devices/light.js';
import { brief } from '../inspect/doubts/doubt.js';
import type { Screen } from '../panel/panel.js';
import type { PlacedPoint } from '../panel/points.js';
import { disproof, type Seen, type Setback } from './proofs.js';
import type { Placement } from './route.js';
import { spotAt } from './sights.js';
import { type Step, stepsOf } from './steps.js';

// The sequence only says what to do next, and is told what came of it. It touches no device, file or clock.

export type Command =
  | { do: 'show'; pattern: string }
  | { do: 'place'; point: PlacedPoint }
  /** Once the picture has settled; with `again`, after as long a wait once more. */
  | { do: 'read'; step: Step; point: PlacedPoint; again?: boolean }
  | { do: 'keep'; seen: Seen[]; point: PlacedPoint }
  | ({ do: 'retry' } & Setback);

/** A device's fault may answer any command. */
export type Outcome = { light?: Light; fault?: Setback & { ofSource: boolean } };

export type Sequence = Generator<Command, void, Outcome>;

/** What lasts from one unit of a run to the next. */
export interface Run {
  screen: Screen;
  /** The panel's white, in cd/m². */
  expected: number;
  /** Whether black is read until it stops falling. Someone who types has watched the display do so. */
  watchesBlack: boolean;
  pathProved: boolean;
  windowsProved: boolean;
}

type Interruption = Setback & { isPlaced: boolean };

const STILL_FALLING = 0.02;
const MOST_BLACK_READINGS = 12;

/** Measures these placements, which are the route or what is left of it. */
export function* measure(placements: readonly Placement[], route: readonly Placement[], run: Run): Sequence {
  const hasWindows = ({ windows }: Placement): boolean => windows.length > 0;
  const isUnproved =
    !run.windowsProved &&
    !placements.some(hasWindows) &&
    placements.some(({ sets }) => sets.some((set) => set.length > 1));
  const proof = isUnproved ? route.filter(hasWindows).map((witness) => ({ ...witness, sets: [] })) : [];
  for (const placement of [...proof, ...placements]) {
    const left = { ...placement };
    for (let isPlaced = false; ; ) {
      const setback: Interruption | undefined = yield* tryPlacement(left, run, isPlaced);
      if (setback === undefined) break;
      yield { do: 'retry', cause: setback.cause, remedy: setback.remedy };
      // After a device's fault the meter has not moved, and the spot proves that once more.
      isPlaced = setback.isPlaced;
    }
    run.windowsProved ||= hasWindows(placement);
  }
}

/** Takes from `left` each set that it keeps. */
function* tryPlacement(
  left: Placement,
  run: Run,
  wasPlaced: boolean,
): Generator<Command, Interruption | undefined, Outcome> {
  const { point } = left;
  let isPlaced = wasPlaced;
  const lost = (fault: NonNullable<Outcome['fault']>): Interruption => {
    // A generator that was lost may have come back with other settings.
    if (fault.ofSource) [run.pathProved, run.windowsProved] = [false, false];
    return { ...fault, isPlaced };
  };
  if (!isPlaced) {
    const { fault } = yield { do: 'show', pattern: spotAt(point).pattern };
    if (fault !== undefined) return lost(fault);
    yield { do: 'place', point };
    isPlaced = true;
  }
  const seen: Seen[] = [];
  let waiting: Seen[] = [];
  for (const step of stepsOf(left, run.screen, !run.pathProved)) {
    const { light, fault } = yield* look(step, point, run);
    if (fault !== undefined) return lost(fault);
    seen.push({ step, light: light as Light });
    const setback = disproof(seen, point.id, run.expected);
    if (setback !== undefined) return { ...setback, isPlaced: false };
    if (step.provesPath) run.pathProved = true;
    if (step.kept) waiting.push({ step, light: light as Light });
    if (!step.completes) continue;
    // A gray that only proves the black before it still waits for its own windows.
    const whole = left.sets.filter((set) =>
      set.every(({ pattern }) => waiting.some((each) => each.step.pattern === pattern)),
    );
    const ready = waiting.filter((each) => whole.flat().some(({ pattern }) => pattern === each.step.pattern));
    yield { do: 'keep', seen: ready, point };
    [left.sets, left.windows] = [left.sets.filter((set) => !whole.includes(set)), []];
    waiting = waiting.filter((each) => !ready.includes(each));
  }
  return undefined;
}

function* look(step: Step, point: PlacedPoint, run: Run): Generator<Command, Outcome, Outcome> {
  const shown = yield { do: 'show', pattern: step.pattern };
  if (shown.fault !== undefined) return shown;
  let outcome = yield { do: 'read', step, point };
  if (!step.kept || step.level !== 0 || !run.watchesBlack) return outcome;
  for (let readings = 1; outcome.light !== undefined; readings++) {
    const earlier = outcome.light.Lv;
    if (readings === MOST_BLACK_READINGS) {
      const cause = `black is still falling after ${readings} readings, at ${brief(earlier)} cd/m²`;
      return {
        fault: { cause, remedy: 'Switch local dimming off, and give the picture longer to settle.', ofSource: false },
      };
    }
    outcome = yield { do: 'read', step, point, again: true };
    if ((outcome.light?.Lv ?? earlier) >= earlier * (1 - STILL_FALLING)) break;
  }
  return outcome;
}
