import { describe, expect, test, vi } from 'vitest';
import { faultOf, setUpBench } from '../support/bench/context.js';
import { startPanelcheck } from '../support/bench/process.js';
import { meterOnPty } from '../support/bench/pty.js';
import { testSerialFaults } from '../support/bench/serial-faults.js';

describe.each(['ca410', 'cr', 'k10'])('%s on a pseudo-terminal', (kind) => {
  testSerialFaults(kind, meterOnPty);

  test('the devices command names the meter and reads it', async () => {
    const { rig } = await setUpBench();
    const { spec, meter } = await meterOnPty(kind, rig);
    const { status, stdout } = await startPanelcheck(['devices', '--instrument', spec]).ended;
    expect(status).toBe(0);
    expect(stdout).toContain(`serial ${meter.serial}`);
    expect(/Reading: (\S+)/.exec(stdout)[1] / rig.bench.unit.traits.luminance).toBeCloseTo(1, 2);
  });
});

test('a port that is open elsewhere is said to be in use', async () => {
  const { rig, instrument } = await setUpBench();
  const { spec } = await meterOnPty('cr', rig);
  await instrument(spec).connect();
  expect(await faultOf(instrument(spec).connect())).toMatch(/is in use/);
});

test('Ctrl-C in the middle of a reading leaves the meter as it was found', async () => {
  const { rig } = await setUpBench();
  const { spec, meter } = await meterOnPty('cr', rig);
  [meter.exposure, rig.mishaps] = ['Fixed', ['silent']];
  const { child, ended } = startPanelcheck(['devices', '--instrument', spec]);
  await vi.waitFor(() => expect([rig.readings, meter.exposure]).toEqual([1, 'Auto']), 20_000);
  child.kill('SIGINT');
  expect((await ended).status).toBe(130);
  expect(meter.exposure).toBe('Fixed');
});

test('Ctrl-C ends a wait for the operator', async () => {
  const { child, output, ended } = startPanelcheck(['devices', '--instrument', 'typed']);
  await vi.waitFor(() => expect(output.stderr).toContain('type Lv'), 20_000);
  child.kill('SIGINT');
  expect((await ended).status).toBe(130);
});
