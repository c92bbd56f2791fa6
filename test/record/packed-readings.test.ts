import fc from 'fast-check';
import { expect, test } from 'vitest';
import { message, option } from '../../src/base/message.js';
import { PackedReadings } from '../../src/workflow/lot/packed-readings.js';
import { runs } from '../support/length.js';

function pack(readings) {
  const packed = new PackedReadings();
  for (const reading of readings) packed.add(reading);
  return packed;
}

test('a reading comes out as it went in, with fields that no reader has yet', () => {
  const text = fc.string({ unit: 'binary', maxLength: 300 });
  const value = fc.oneof(fc.double(), fc.integer(), text, fc.boolean(), fc.constant(null), fc.array(fc.integer()));
  const fields = (values) =>
    fc.dictionary(fc.constantFrom('Lv', 'date', 'new', 'newer'), values, { noNullPrototype: true });
  const reading = fc
    .tuple(
      fc.constantFrom('A', '007', '面板'),
      fc.nat(),
      fields(fc.oneof(value, fields(fc.oneof(value, fields(value))))),
    )
    .map(([serial, line, rest]) => ({ serial, file: 'a.csv', line, ...rest }));
  fc.assert(
    fc.property(fc.array(reading, { maxLength: 30 }), (readings) => {
      const packed = pack(readings);
      expect([...packed]).toEqual(readings);
      expect(packed.ofUnit('007')).toEqual(readings.filter(({ serial }) => serial === '007'));
    }),
    { numRuns: runs(500, 20), seed: 1 },
  );
});

test('units that take turns keep their order over many pages, with a new text on every row', () => {
  const texts = ['2026-12-18 9:05', 'Grüße', '上午', 'x'.repeat(240), 'y'.repeat(300), '\ud800'];
  const readings = Array.from({ length: 2000 }, (_, line) => ({
    ...{ serial: `U${line % 7}`, file: 'a.csv', line, Lv: [-0, 0.1, 2 ** 31, -9999][line % 4] },
    date: `${texts[line % 6]}${line}`,
  }));
  const packed = pack(readings);
  expect([...packed]).toEqual(readings);
  expect(packed.ofUnit('U3')).toEqual(readings.filter((_, line) => line % 7 === 3));
  expect(packed).toMatchObject({ count: 2000, serials: ['U0', 'U1', 'U2', 'U3', 'U4', 'U5', 'U6'] });
  expect(packed.ofUnit('U7')).toEqual([]);
});

test('a message keeps its options', () => {
  const unusable = { cause: message`set ${option('channel')}` };
  const [back] = pack([{ serial: 'A', file: 'a.csv', line: 1, unusable }]);
  expect(back.unusable.cause).toBe(unusable.cause);
});
