import { DIRECTIONS, describeChannel, spotChannel, stepOf, supplyChannel, sweepChannel } from '../../panel/channels.js';
import { CENTRE } from '../../panel/panel.js';
import { rampOf } from '../methods/gamma.js';
import { sweepOf } from '../methods/sweep.js';
import { brief, type Evidence, type ReadingTest } from './doubt.js';

const PRIMARIES = ['red', 'green', 'blue'];
/** Leakage and a tuned white point put an honest sum a fifth over white at the most. */
const MOST_SUM = 1.5;
const MOST_PRIMARY = 1.1;
const MOST_POWER_GAP = 1.5;
/** Far off axis, an honest contrast can sink to about 1. */
const LEAST_CONTRAST = 0.8;

export function primariesOverWhite({ store }: Evidence): ReadingTest | undefined {
  const [white = -1, ...primaries] = store.indexesOf(['white', ...PRIMARIES].map((pattern) => spotChannel(pattern)));
  if (white < 0) return undefined;
  const present = primaries.filter((index) => index >= 0);
  // White's colour rests on no other reading's luminance, but a primary's label may be the wrong one.
  const touched = [
    spotChannel('white'),
    ...PRIMARIES.flatMap((pattern) => (['Lv', 'x', 'y'] as const).map((part) => spotChannel(pattern, CENTRE, part))),
  ];
  return ({ numbers }, raise) => {
    let sum = 0;
    let most = 0;
    for (const index of present) {
      sum += numbers[index] || 0;
      most = Math.max(most, numbers[index] || 0);
    }
    const whole = numbers[white] as number;
    if (sum > MOST_SUM * whole || most > MOST_PRIMARY * whole)
      raise(touched, `red, green and blue add up to ${brief(sum)}, far over their white of ${brief(whole)}`);
  };
}

export function powerAgainstCurrent({ store, rules }: Evidence): ReadingTest | undefined {
  const patterns = [...store.channels.keys()]
    .filter((channel) => channel.endsWith(':power'))
    .map((channel) => stepOf(channel).pattern as string);
  if (patterns.length === 0) return undefined;
  const { min, typ, max } = rules.panel.conditions.voltage ?? {};
  return (values, raise) => {
    const volts = store.conditions.get('voltage')?.highest.first(values.unit) || (typ ?? min ?? max ?? Number.NaN);
    for (const pattern of patterns) {
      const channels = [supplyChannel(pattern, 'power'), supplyChannel(pattern, 'current')];
      const [watts, amperes] = channels.map((channel) => values.value(channel)) as [number, number];
      const product = amperes * volts;
      if (Math.max(watts / product, product / watts) > MOST_POWER_GAP)
        raise(
          channels,
          `power under ${pattern} is ${brief(watts)} W, but ${brief(amperes)} A at ${volts} V is ${brief(product)} W`,
        );
    }
  };
}

export function swappedAtAnAngle({ store }: Evidence): ReadingTest | undefined {
  if (store.sweeps.size === 0) return undefined;
  return (values, raise) => {
    for (const direction of DIRECTIONS) {
      for (const { angle, contrast, floored } of sweepOf(values, direction)) {
        if (floored || !(contrast < LEAST_CONTRAST)) continue;
        const channels = ['white', 'black'].map((pattern) => sweepChannel(pattern, direction, angle));
        raise(channels, `at ${direction} ${angle}°, black is brighter than white`);
      }
    }
  };
}

/** Over a step this small, a meter's last digit may not move. */
const LEAST_GRAY_STEP = 0.04;

/** A line can be fitted through any jumble, and its slope may well be a good gamma. */
export function graysOutOfOrder({ rules: { panel } }: Evidence): ReadingTest | undefined {
  if (panel.gammaLevels === undefined) return undefined;
  const ramp = rampOf(panel).slice(1);
  const grays = ramp.slice(0, -1).map(({ channel }) => channel);
  return (values, raise) => {
    for (const { level, channel } of ramp) {
      const above = ramp.find((other) => other.level >= level + LEAST_GRAY_STEP)?.channel;
      if (above !== undefined && values.value(above) <= values.value(channel))
        return raise(grays, `${describeChannel(above)} is no brighter than ${describeChannel(channel)}`);
    }
  };
}
