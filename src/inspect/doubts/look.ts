import type { Xy } from '../../color/chromaticity.js';
import { isPossibleColour } from '../../color/locus.js';
import { describeChannel } from '../../panel/channels.js';
import { grayCodeOf } from '../../panel/fields.js';
import { type Screen, topCode } from '../../panel/panel.js';
import { type MisfitFinder, type Reading, UNUSABLE } from '../../readings/reading.js';
import type { SpotStore } from '../../readings/store.js';
import { brief, type Evidence, type ReadingTest } from './doubt.js';

// The look at each reading catches a slipped log or swapped labels. Its bounds are far wider than any limit,
// so that a dim or tinted panel fails and is not mistaken for a wrong label.

const HUES = {
  neutral: { x: 0.31, y: 0.32 },
  red: { x: 0.64, y: 0.33 },
  green: { x: 0.3, y: 0.6 },
  blue: { x: 0.15, y: 0.06 },
};
const HUE_NAMES = Object.keys(HUES) as Hue[];
const HUE_CENTRES: Xy[] = Object.values(HUES);
type Hue = keyof typeof HUES;

/** What a pattern looks like on any panel. */
interface ExpectedLook {
  isWhite: boolean;
  isBlack: boolean;
  hue: Hue | undefined;
  /** Luminance, as shares of the unit's white. */
  darkest: number;
  brightest: number;
}

/** One reading; NaN for what it lacks. */
interface Appearance extends Xy {
  look: ExpectedLook;
  Lv: number;
}

function lookOf(pattern: string, screen: Screen): ExpectedLook {
  const look = (hue?: Hue, darkest = 0, brightest = Number.POSITIVE_INFINITY): ExpectedLook => ({
    isWhite: pattern === 'white',
    isBlack: pattern === 'black',
    hue,
    darkest,
    brightest,
  });
  if (pattern === 'white') return look('neutral', 0.01);
  if (pattern === 'black') return look(undefined, 0, 0.1);
  if (pattern === 'red' || pattern === 'green' || pattern === 'blue') return look(pattern);
  const code = pattern.startsWith('crosstalk-') ? screen.crosstalk?.gray : grayCodeOf(pattern);
  const level = (code ?? 0) / topCode(screen);
  if (level < 0.25) return look();
  // Any gamma from 0.4 to 5; a gray near white cannot be told from it.
  return look('neutral', level ** 5, level > 0.75 ? undefined : level ** 0.4);
}

export function hueOf(x: number, y: number): Hue {
  let nearest = 0;
  let least = Number.POSITIVE_INFINITY;
  for (let at = 0; at < HUE_CENTRES.length; at++) {
    const centre = HUE_CENTRES[at] as Xy;
    const distance = (x - centre.x) * (x - centre.x) + (y - centre.y) * (y - centre.y);
    if (distance >= least) continue;
    nearest = at;
    least = distance;
  }
  return HUE_NAMES[nearest] as Hue;
}

/** The brightest white tells what is too bright, and this what is too dark, so one wild white blames no other reading. */
function typicalWhite(appearances: readonly Appearance[]): number {
  const whites = appearances.filter(({ look, Lv }) => look.isWhite && Lv > 0).map(({ Lv }) => Lv);
  return whites.sort((a, b) => a - b)[whites.length >> 1] ?? 0;
}

/** The readings of one unit that do not look like their pattern, by position, each with what is wrong. */
function findMisfits(appearances: readonly Appearance[]): Map<number, string> | undefined {
  let white = 0;
  let black = 0;
  for (let at = 0; at < appearances.length; at++) {
    const { look, Lv } = appearances[at] as Appearance;
    if (look.isWhite && Lv > white) white = Lv;
    if (look.isBlack && Lv > black) black = Lv;
  }

  let misfits: Map<number, string> | undefined;
  let asBrightAsWhite = false;
  for (let at = 0; at < appearances.length; at++) {
    const appearance = appearances[at] as Appearance;
    const { look, Lv, x, y } = appearance;
    const hue = look.hue === undefined || Number.isNaN(x + y) ? look.hue : hueOf(x, y);
    let cause: string | undefined;
    if (hue !== look.hue && isPossibleColour(appearance))
      cause = `its colour (x ${x.toFixed(3)}, y ${y.toFixed(3)}) looks ${hue}`;
    else if (white > 0 && Lv > white * look.brightest) {
      cause = `${brief(Lv)} is too bright beside a white of ${brief(white)}`;
      asBrightAsWhite ||= Lv > white * 0.75;
    } else if (Lv > 0 && Lv < white * look.darkest && Lv < typicalWhite(appearances) * look.darkest) {
      cause = `${brief(Lv)} is too dark beside a white of ${brief(typicalWhite(appearances))}`;
    } else if (look.isWhite && Lv > 0 && Lv * 2 < black)
      cause = `${brief(Lv)} is darker than its black of ${brief(black)}`;
    if (cause !== undefined) misfits = (misfits ?? new Map()).set(at, cause);
  }
  if (misfits === undefined || !asBrightAsWhite) return misfits;
  // A white has landed elsewhere, so a "white" as dim as gray is the other half of the swap, not a dark corner.
  for (const [at, { look, Lv }] of appearances.entries()) {
    if (look.isWhite && Lv > 0 && Lv < typicalWhite(appearances) * 0.35 && !misfits.has(at)) {
      misfits.set(at, `${brief(Lv)} is as dim as gray beside a white of ${brief(typicalWhite(appearances))}`);
    }
  }
  return misfits;
}

/** For a log, whose labels come from their order alone. */
export function misfitFinder(screen: Screen): MisfitFinder {
  const usable = (value: number | undefined): number =>
    value === undefined || value === UNUSABLE ? Number.NaN : value;
  return (unit) => {
    const misfits = findMisfits(
      unit.map(({ pattern = '', Lv, x, y }) => ({
        look: lookOf(pattern, screen),
        Lv: usable(Lv),
        x: usable(x),
        y: usable(y),
      })),
    );
    if (misfits === undefined) return undefined;
    const first = Math.min(...misfits.keys());
    return { reading: unit[first] as Reading, cause: misfits.get(first) as string };
  };
}

export function unlikeTheirPatterns({ store: { spots }, rules }: Evidence): ReadingTest {
  // One for each spot, filled afresh for each unit.
  const appearances: Appearance[] = spots.map(({ pattern }) => ({
    look: lookOf(pattern, rules.panel),
    Lv: Number.NaN,
    x: Number.NaN,
    y: Number.NaN,
  }));
  return ({ numbers }, raise) => {
    for (let at = 0; at < spots.length; at++) {
      const { Lv, x, y } = spots[at] as SpotStore;
      const appearance = appearances[at] as Appearance;
      appearance.Lv = numbers[Lv.index] as number;
      appearance.x = numbers[x.index] as number;
      appearance.y = numbers[y.index] as number;
    }
    const misfits = findMisfits(appearances);
    if (misfits === undefined) return;
    for (const [at, cause] of misfits) {
      const { Lv, x, y } = spots[at] as SpotStore;
      raise([Lv.name, x.name, y.name], `${describeChannel(Lv.name)} does not look like its pattern: ${cause}`);
    }
  };
}
