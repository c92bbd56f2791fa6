import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout } from 'node:timers/promises';
import { expect, onTestFinished, test } from 'vitest';
import { BIN, folder } from '../support/scratch.js';
import { PANEL } from '../support/units.js';

/** `measure` on a pseudo-terminal. */
function atTerminal() {
  const flags = `-p ${PANEL} --instrument typed --source simulated --lit-for 90 --no-dark-check --settle 0`;
  const command = `EXEC:${process.execPath} ${BIN} measure lot ${flags},pty,setsid,ctty,stderr`;
  const child = spawn('socat', ['-', command], { cwd: folder(), env: { ...process.env, TERM: 'xterm' } });
  onTestFinished(() => child.kill());
  let unread = '';
  child.stdout.on('data', (text) => {
    unread += text;
  });
  const send = async (keys, gapMs) => {
    for (const key of keys) {
      child.stdin.write(key);
      await setTimeout(gapMs);
    }
    await setTimeout(400);
  };
  async function sees(words) {
    await expect.poll(() => unread, { timeout: 30_000 }).toContain(words);
    const seen = unread;
    unread = '';
    return seen;
  }
  return { child, sees, scan: (keys) => send(keys, 12), type: (keys) => send(keys, 120) };
}

test('at a terminal, a scan is only ever a serial', async () => {
  const { child, sees, scan, type } = atTerminal();
  await sees('next serial');
  await scan('undo\r\r');
  await sees('was not used, since it is no serial');
  await scan(['A', '\x1bOS', '1', '\x1d', '2', '3', '\t', '\r', '\x03']);
  expect(await sees('Put the meter on the spot at point U')).toContain('Unit A123');
  await scan('defective\r\n');
  expect(await sees('was not used')).not.toContain('Read crosstalk-base');
  await type('\r');
  await sees('Read crosstalk-base');
  await scan('35000\r');
  await sees('The scan "35000" was not used');
  await type('76\x7f5\r');
  await sees('Read crosstalk-white');
  // A program sends a line in one piece.
  child.stdin.write('75.5\n');
  await sees('crosstalk-base at U: 75 cd/m²');
  await type('skip\r');
  await sees('next serial');
  child.stdin.write('\x03');
  await once(child, 'close');
});
