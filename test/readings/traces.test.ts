import { describe, expect, test } from 'vitest';
import { stepTime } from '../../src/waveform/step-time.js';
import { rows } from '../support/length.js';
import {
  firstOrder,
  pwm,
  randomSwitch,
  SLIPS,
  shouldered,
  simulate,
  sine,
  stepped,
  twoConstants,
} from '../support/traces.js';

/** These stay within `full`, since the shares below are those of its seeds. */
const seeds = (first, full, short) =>
  rows(
    Array.from({ length: full }, (_, at) => first + at),
    (_, at) => at < short,
  );

const FIRST_ORDER_MS = 4 * Math.log(9);
const smoothStep = (ms) => (1 - Math.cos(Math.PI * Math.min(1, ms / 10))) / 2;
const ringing = (ms) => 1 - (Math.exp(-0.3 * 0.4 * ms) * Math.sin(0.9539 * 0.4 * ms + 1.2661)) / 0.9539;

describe('the time of a step', () => {
  test.each([
    ['1 % noise', {}],
    ['a thousand samples', { interval: 0.1 }],
    ['a hundred thousand samples', { interval: 0.001 }],
    ['a short record', { start: -10, end: 40 }],
    ['a long record', { start: -200, end: 300, interval: 0.05 }],
    ['no noise at all', { noise: 0 }],
    ['no noise and dimming', { noise: 0, flicker: pwm(250, 0.5, 0.7) }],
    ['a quiet 8-bit scope, whose ends are flat', { noise: 0, code: 1 / 150 }],
    ['a noisy scope with 40 codes on the step', { noise: 0.015, code: 1 / 40 }],
    ['a glitch on the edge', { glitch: { ms: 4, samples: 3, size: 0.6 } }],
    [
      'a large glitch just before 90 %, in flicker',
      { glitch: { ms: 7, samples: 4, size: 2.5 }, flicker: pwm(120, 0.5, 0.85) },
    ],
    ['a falling step', { from: 1.2, to: 0.2 }],
    ['an inverting sensor', { gain: -3 }],
    ['3 % noise', { noise: 0.03, interval: 0.005 }],
    ['5 % ripple at 120 Hz', { flicker: sine(120, 0.05), start: -40 }],
    ['10 % ripple at 120 Hz, with one period before the switch', { flicker: sine(120, 0.1), start: -10 }],
    ['dimming at 200 Hz in a short record', { flicker: pwm(200, 0.5, 0.8), start: -10, end: 50, interval: 0.05 }],
    ['5 % ripple at 20 Hz', { flicker: sine(20, 0.05), start: -100, end: 250, interval: 0.1 }],
    [
      '2 % ripple at 33 Hz, falling',
      { flicker: sine(33, 0.02), from: 1.2, to: 0.2, start: -60, end: 180, interval: 0.1 },
    ],
    ['narrow dark pulses at 100 Hz', { flicker: pwm(100, 0.88, 0.5), start: -35 }],
    ['20 % ripple at 240 Hz', { flicker: sine(240, 0.2) }],
    ['10 % ripple at 1 kHz, falling', { flicker: sine(1000, 0.1), from: 1.2, to: 0 }],
    ['ripple larger than the step', { flicker: sine(487, 0.15), from: 1, to: 1.1 }],
    ['dimming at 600 Hz', { flicker: pwm(600, 0.7, 0.6) }],
    ['a backlight that switches off at 2 kHz', { flicker: pwm(2000, 0.6, 0) }],
    ['a backlight that switches off at 955 Hz', { flicker: pwm(955, 0.8, 0) }],
  ])('τ = 4 ms gives 4 ln 9 ms within 3 percent through %s', (_, options) => {
    const errors = seeds(1, 8, 1).map((seed) => {
      const timed = stepTime(simulate({ ...options, seed }));
      return (timed.problem ?? timed.doubt)?.cause ?? Math.abs(timed.ms / FIRST_ORDER_MS - 1);
    });
    expect(errors.filter((error) => !(error < 0.03))).toEqual([]);
  });

  test.each([
    // Frames of 5 ms end at 60, 84 and 93.6 %: 10 % is 1/6 of the first one's step, and 90 % is 5/8 of the third's.
    ['a step in each frame', stepped(5, 0.6), 10 + (5 * (Math.acos(-1 / 4) - Math.acos(2 / 3))) / Math.PI],
    // 10 % is a fifth of the first half, and 90 % is four fifths of the second.
    ['a shoulder half-way', shouldered(4, 0.5, 8), 8 + (8 * Math.acos(-0.6)) / Math.PI - Math.log(1.25)],
    // The bump passes 10 % at 0.5 ms, half-way up.
    [
      'a bump that passes 10 % and falls back',
      (ms) => (ms < 2 ? 0.2 * (1 - Math.abs(ms - 1)) : firstOrder(4)(Math.max(0, ms - 6))),
      6 + 4 * Math.log(10) - 0.5,
    ],
    [
      'an edge that overshoots by 30 %: 0.8 of 5 ms',
      (ms) => (ms < 6.5 ? ms / 5 : 1 + 0.3 * Math.exp((6.5 - ms) / 5)),
      4,
    ],
    // Ogata gives a 10–90 % rise of 1.32 ÷ ωn at a damping of 0.3.
    ['ringing', ringing, 1.32 / 0.4],
    ['half a cosine of 10 ms', smoothStep, (10 * (Math.acos(-0.8) - Math.acos(0.8))) / Math.PI],
    ['a slow edge, τ = 10 ms', (ms) => 1 - Math.exp(-ms / 10), 10 * Math.log(9)],
  ])('%s', (_, shape, expected) => {
    for (const noise of [0, 0.005]) {
      const { ms, doubt } = stepTime(simulate({ shape, noise }));
      expect(doubt).toBeUndefined();
      expect(Math.abs(ms / expected - 1)).toBeLessThan(0.03);
    }
  });

  test.each([
    ['starts too late', { start: 1 }, /starts on its edge/],
    ['only climbs', { shape: (ms) => ms / 100, start: 0 }, /on its edge/],
    ['is clipped at its end', { rails: [-1, 0.95] }, /clipped/],
    ['is clipped at its start', { rails: [0.1, 2] }, /clipped/],
    ['is clipped at both ends', { rails: [0.1, 0.9] }, /clipped/],
    ['has four samples on its edge', { interval: 2, start: -100, noise: 0.002 }, /few samples/],
    ['is a finely sampled trigger', { shape: firstOrder(0.03), interval: 0.001, start: -5, end: 5 }, /trigger/],
    ['has no step', { shape: () => 0 }, /no step/],
    ['is flicker alone', { shape: () => 0, flicker: sine(240, 0.5) }, /no step|more than one edge/],
    ['goes up and down again', { shape: (ms) => (ms < 30 ? firstOrder(4)(ms) : 0) }, /no step|more than one edge/],
  ])('a trace that %s has no time', (_, options, cause) => {
    const timed = stepTime(simulate(options));
    expect([timed.ms, String(timed.problem?.cause)]).toEqual([undefined, expect.stringMatching(cause)]);
  });

  test.each([
    ['ends too soon', { end: 12 }, /settled at its end/],
    ['ends on a shoulder', { shape: shouldered(4, 0.5, 14), end: 13 }, /settled at its end/],
    ['starts on a shoulder', { shape: shouldered(4, 0.5, 8), start: 5 }, /settled at its start/],
    ['ends in a slow tail', { shape: twoConstants(4, 100, 0.1) }, /settled at its end/],
    ['switches while the backlight is off', { flicker: pwm(200, 0.1, 0, 0.4) }, /flicker/],
    [
      'goes the wrong way before its edge',
      { shape: (ms) => (ms < 2 ? -0.15 * Math.sin(ms * 1.57) : firstOrder(4)(ms - 2)) },
      /flicker/,
    ],
    ['is a straight line', { shape: (ms) => Math.min(1, ms / 10), noise: 0 }, /corner/],
    ['is clipped with no noise', { rails: [-1, 0.85], noise: 0 }, /corner/],
    ['comes from a saturated sensor', { saturation: [-1, 0.8], noise: 0.003 }, /corner/],
    ['has 3 percent of noise on 22 samples', { interval: 0.4, start: -60, noise: 0.03 }, /noise/],
  ])('a trace that %s is doubted', (_, options, cause) => {
    expect(String(stepTime(simulate(options)).doubt?.cause)).toMatch(cause);
  });

  test("the sketch has the file's levels, and the crossings from the start of the record", () => {
    const { edge } = stepTime(simulate({ gain: -2, noise: 0.002 })).sketch;
    // 0.1 − 2 × 0.2 and 0.1 − 2 × 1.2 volts; the switch is 20 ms in.
    expect(edge).toMatchObject({
      before: expect.closeTo(-0.3, 2),
      after: expect.closeTo(-2.3, 2),
      lowMs: expect.closeTo(20 + 4 * Math.log(10 / 9), 1),
      highMs: expect.closeTo(20 + 4 * Math.log(10), 0),
    });
  });
});

test('calculated exponentials at 5 kHz are timed, wherever their corner falls among the samples', () => {
  for (let tau = 2; tau < 3.5; tau += 0.13) {
    const { ms } = stepTime(simulate({ shape: firstOrder(tau), noise: 0, interval: 0.2 }));
    expect(ms / (tau * Math.log(9))).toBeCloseTo(1, 1);
  }
});

test('a trace with a gap in its times has no time', () => {
  const { times, volts } = simulate();
  const cut = (values) => values.toSpliced(1100, 300);
  expect(stepTime({ times: cut(times), volts: cut(volts) })).toMatchObject({
    problem: { cause: expect.stringMatching(/gap/) },
  });
});

describe('random simulated switches', () => {
  /** NaN for a switch that is refused or doubted. */
  const errorsOf = (full, short, slip) =>
    seeds(5001, full, short).map((seed) => {
      const { trace, ms } = randomSwitch(seed, slip);
      const timed = stepTime(trace);
      return timed.doubt ? Number.NaN : timed.ms / ms - 1;
    });
  const shareOf = (errors, test) => errors.filter(test).length / errors.length;

  test('nine in ten sound ones are within 5 %, and none is far quicker', () => {
    const errors = errorsOf(120, 10);
    expect(errors.filter((error) => error < -0.08)).toEqual([]);
    expect(shareOf(errors, (error) => Math.abs(error) <= 0.05)).toBeGreaterThanOrEqual(0.9);
  });

  test.each([
    ['a record that begins on a shoulder', 300_070, 'starts too late', /missed a first step/],
    ['half of a glitch, which smoothing carries to a crossing', 300_134, 'glitch on the edge', /glitch hides/],
  ])('%s is doubted', (_, seed, slip, cause) => {
    expect(stepTime(randomSwitch(seed, slip).trace).doubt?.cause).toMatch(cause);
  });

  test.each([
    ['a glitch does not spoil the search for flicker', 300_047, 'glitch on the edge'],
    ['the foot of an edge with no noise is not noise on a rail', 300_498, undefined],
  ])('%s', (_, seed, slip) => {
    const { trace, ms } = randomSwitch(seed, slip);
    expect(stepTime(trace)).toMatchObject({ ms: expect.closeTo(ms, 1), doubt: undefined });
  });

  test('an edge between two rails that a dark backlight mostly hides is doubted', () => {
    expect(stepTime(randomSwitch(700_050, 'clipped at both ends').trace).doubt).toBeDefined();
  });

  // A slow tail can be smaller than the noise. docs/speed.md has its figures.
  test.each(Object.keys(SLIPS).filter((slip) => slip !== 'slow tail'))('%s: none passes too quick', (slip) => {
    expect(errorsOf(12, 2, slip).filter((error) => error < -0.05)).toEqual([]);
  });
});
