import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { folder } from '../scratch.js';
import { fakeMeter } from './meters.js';

/** A fake ca410, cr or k10 on a real pseudo-terminal. Needs socat. */
export async function meterOnPty(kind, rig) {
  const meter = fakeMeter(kind, rig);
  const path = join(folder(), 'meter');
  let socat: ReturnType<typeof spawn> | undefined;
  let unplugged = Promise.resolve();

  async function plugIn() {
    if (socat !== undefined) return;
    await unplugged;
    socat = spawn('socat', [`PTY,link=${path},raw,echo=0`, 'STDIO'], { stdio: ['pipe', 'pipe', 'inherit'] });
    await once(socat, 'spawn');
    socat.stdin.on('error', () => {});
    socat.stdout.on('data', (bytes) => meter.receive(bytes));
    while (!existsSync(path)) await sleep(5);
  }

  function unplug() {
    if (socat === undefined) return unplugged;
    unplugged = once(socat, 'exit').then(() => rmSync(path, { force: true }));
    socat.kill('SIGKILL');
    [socat, meter.partial] = [undefined, ''];
    return unplugged;
  }

  meter.send = (bytes) => socat?.stdin.write(bytes);
  meter.unplug = unplug;
  rig.cleanUps.push(unplug);
  await plugIn();
  return { spec: `${kind}:${path}`, meter, plugIn, unplug };
}
