import { isPossibleColour } from '../../color/locus.js';
import { describeChannel, type Quantity, quantityOf, stepOf } from '../../panel/channels.js';
import type { Sample } from '../../readings/channel-store.js';
import { UNUSABLE } from '../../readings/reading.js';
import { ABSOLUTE, RELATIVE } from '../../readings/store.js';
import type { Evidence, RaiseOnReadings, ReadingTest } from './doubt.js';

/** No module comes near this, in cd/m²; an overflowing meter does. */
const BRIGHTEST = 100_000;
/** A liquid crystal's time outside these was written in another unit. */
const QUICKEST_MS = 0.1;
const SLOWEST_MS = 1000;

interface PossibleRange {
  least: number;
  most: number;
}

/** A colour's range is judged later, on x and y together. */
function rangeOf(quantity: Quantity): PossibleRange {
  if (quantity === 'x' || quantity === 'y') return { least: -0.01, most: 1 };
  return quantity === 'ms' ? { least: QUICKEST_MS, most: SLOWEST_MS } : { least: Number.MIN_VALUE, most: BRIGHTEST };
}

/** False for NaN, which is a value that was not measured. */
function isImpossible(value: number, { least, most }: PossibleRange): boolean {
  return value < least || value > most;
}

export function impossibleValues({ store }: Evidence): ReadingTest {
  const channels = [...store.channels.values()]
    .filter(({ isEmpty }) => !isEmpty)
    .map(({ name, index }) => ({ name, index, range: rangeOf(quantityOf(name)) }));
  const check = (channel: string, samples: readonly Sample[], raise: RaiseOnReadings): void => {
    const bad = samples.find(({ value }) => isImpossible(value, rangeOf(quantityOf(channel))));
    if (bad === undefined) return;
    const error = store.unusable.get(bad.origin)?.cause ?? 'the meter wrote an error value';
    const cause = bad.value === UNUSABLE ? `is unusable: ${error}` : `reads ${bad.value}, which is not possible`;
    raise([channel], `${describeChannel(channel)} ${cause}`);
  };
  return (values, raise) => {
    for (const { name, index, range } of channels) {
      if (isImpossible(values.numbers[index] as number, range) || values.repeats?.has(name))
        check(name, values.samples(name), raise);
    }
    if (values.sweeps === undefined && values.bounds === undefined) return;
    for (const channel of values.sweeps?.keys() ?? []) check(channel, values.samples(channel), raise);
    for (const channel of values.bounds ?? []) {
      if (stepOf(channel).pattern !== 'black') raise([channel], `${describeChannel(channel)} is only a bound`);
    }
  };
}

/** The reader of traces says why it gave no time, and then what to do. */
export function untimedTraces({ store }: Evidence): ReadingTest | undefined {
  const switches = [...store.channels.values()].filter(({ name }) => quantityOf(name) === 'ms');
  if (switches.length === 0 || store.unusable.size === 0) return undefined;
  return ({ unit }, raise) => {
    for (const channel of switches) {
      const [why] = channel.samples(unit).flatMap(({ origin }) => store.unusable.get(origin) ?? []);
      if (why?.remedy !== undefined)
        raise([channel.name], `${describeChannel(channel.name)} has no time: ${why.cause}`, why.remedy);
    }
  };
}

export function mixedScales({ store }: Evidence): ReadingTest | undefined {
  if (!store.scales.includes(ABSOLUTE | RELATIVE)) return undefined;
  return (values, raise) => {
    if (store.scales[values.unit] !== (ABSOLUTE | RELATIVE)) return;
    const channels = [...store.spots.map(({ Lv }) => Lv.name), ...(values.sweeps?.keys() ?? [])];
    raise(channels, "some of the unit's luminances are in cd/m² and some on an unknown scale");
  };
}

export function impossibleColours({ store }: Evidence): ReadingTest {
  const spots = store.spots.filter(({ x, y }) => !x.isEmpty && !y.isEmpty);
  const colour = { x: 0, y: 0 };
  return ({ numbers }, raise) => {
    for (const { Lv, x, y } of spots) {
      colour.x = numbers[x.index] as number;
      colour.y = numbers[y.index] as number;
      if (Number.isNaN(colour.x + colour.y) || isPossibleColour(colour)) continue;
      const where = `x ${colour.x.toFixed(4)}, y ${colour.y.toFixed(4)}`;
      raise([x.name, y.name], `${describeChannel(Lv.name)} has a colour outside the spectral locus: ${where}`);
    }
  };
}
