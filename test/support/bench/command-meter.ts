import { fileURLToPath } from 'node:url';
import { serve } from './loopback.js';

/** The command that runs one of the programs in this folder. */
export function programCommand(name) {
  return `"${process.execPath}" "${fileURLToPath(new URL(name, import.meta.url))}"`;
}

/** A `command:` meter, whose program asks the rig over loopback what to print. */
export async function fakeCommandMeter(rig) {
  const { port } = await serve(rig, (socket) => {
    const { xyz, mishap } = rig.measure();
    const sum = xyz[0] + xyz[1] + xyz[2];
    const line = [xyz[1], xyz[0] / sum || 0, xyz[1] / sum || 0].map((value) => value.toFixed(6)).join(' ');
    const order = {
      garbled: { pieces: [line.replace('.', '#')] },
      split: { pieces: [line.slice(0, 2), line.slice(2)], waitMs: 10 },
      cut: { pieces: [line.slice(0, 2)], status: 1 },
      late: { pieces: [line], waitMs: rig.lateMs },
      silent: { pieces: [] },
      error: { pieces: [line], complaint: 'Error: over range', status: 1 },
      unplug: { pieces: [], complaint: 'Error: no meter', status: 1 },
    }[mishap];
    socket.end(JSON.stringify(order ?? { pieces: [`${line}\n`] }));
  });
  return { spec: `command:${programCommand('command-meter-program.mjs')} ${port}` };
}
