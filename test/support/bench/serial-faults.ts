import { expect, test } from 'vitest';
import { faultOf, setUpBench } from './context.js';

/** What every serial driver must survive. `plug(kind, rig)` gives { spec, meter, plugIn, unplug }. */
export function testSerialFaults(kind, plug) {
  async function connected() {
    const bench = await setUpBench({ timeLimitMs: 400 });
    const port = await plug(kind, bench.rig);
    const meter = bench.instrument(port.spec);
    const read = () => meter.read(bench.target);
    const expectToRead = async (id) => {
      bench.rig.show(bench.pattern(id));
      const [light, truth] = [await read(), bench.rig.truth(bench.pattern(id), '5')];
      expect(light.Lv / truth.Lv).toBeCloseTo(1, 2);
      expect(light.x).toBeCloseTo(truth.x, 3);
    };
    await expectToRead('white');
    return { ...bench, port, read, expectToRead };
  }

  test('reads colours and black, and a reply that comes in pieces', async () => {
    const { rig, expectToRead } = await connected();
    await expectToRead('black');
    rig.mishaps.push('split');
    await expectToRead('blue');
  });

  test('finds it dark under a cap, which is no fault', async () => {
    const { rig, read } = await connected();
    rig.faults.capped = true;
    expect(await read()).toEqual({ Lv: 0, underRange: true });
  });

  test.each([
    ['garbled', /garbled/],
    ['cut', /did not answer \S+ in full/],
    ['silent', /did not answer \S+ within 0.4 s/],
    ['error', /beyond its range|too high|too bright/],
  ])('a reply that is %s is a fault, and the next reading is right', async (mishap, cause) => {
    const { rig, read, expectToRead } = await connected();
    rig.mishaps.push(mishap);
    expect(await faultOf(read())).toMatch(cause);
    await expectToRead('red');
  });

  test('a late reply is not taken for the next reading', async () => {
    const { rig, read, expectToRead } = await connected();
    [rig.mishaps, rig.lateMs] = [['late'], 600];
    expect(await faultOf(read())).toMatch(/did not answer/);
    await expectToRead('red');
    await expectToRead('green');
  });

  test('nor is one that outlasts the next try too', async () => {
    const { rig, read, expectToRead } = await connected();
    [rig.mishaps, rig.lateMs] = [['late'], 1700];
    expect(await faultOf(read())).toMatch(/did not answer/);
    expect(await faultOf(read())).toMatch(/no .* answers on/);
    await expectToRead('red');
    await expectToRead('green');
  });

  test('a pulled cable is a fault until the same meter is back', async () => {
    const { rig, port, read, expectToRead } = await connected();
    rig.mishaps.push('unplug');
    expect(await faultOf(read())).toMatch(/was lost\. Plug its cable in/);
    await port.unplug();
    expect(await faultOf(read())).toMatch(/there is no port/);
    const { serial } = port.meter;
    port.meter.serial = '999999999';
    await port.plugIn();
    expect(await faultOf(read())).toMatch(new RegExp(`is now .*999999999, but this run began with .*${serial}`));
    port.meter.serial = serial;
    await expectToRead('red');
  });

  test('an abort ends the wait', async () => {
    const { rig, stop, read } = await connected();
    rig.mishaps.push('silent');
    rig.onReading = () => stop.abort(new Error('stopped'));
    await expect(read()).rejects.toThrow('stopped');
  });
}
