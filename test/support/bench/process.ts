import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { BIN, folder } from '../scratch.js';

/** Starts the built command without blocking, since the fakes answer from the test's own process. */
export function startPanelcheck(args, { cwd = folder(), rig } = {}) {
  const child = spawn(process.execPath, [BIN, ...args], { cwd });
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) {
    child[name].setEncoding('utf8').on('data', (text) => {
      output[name] += text;
      rig?.hear(text);
    });
  }
  return { child, output, ended: once(child, 'close').then(([status]) => ({ status, ...output })) };
}
