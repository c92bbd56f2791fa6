import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

export const here = (path) => fileURLToPath(new URL(path, import.meta.url));
export const scratch = mkdtempSync(join(tmpdir(), 'panelcheck-bench-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));

// Extra certificates slow every start of Node alike, which would flatter ratios against bare Node.
const { NODE_EXTRA_CA_CERTS: _, ...env } = process.env;

export const node = (...args) => [process.execPath, '--require', here('peak-memory.cjs'), ...args];
const BIN = here('../dist/panelcheck.cjs');
export const panelcheck = (...args) => node(BIN, ...args);

/** EARLIER may name another build's panelcheck.cjs, to be raced against this one. */
const EARLIER = process.env.EARLIER && resolve(process.env.EARLIER);

/** The same command for the earlier build, as a list of one or of none. */
export const earlierOf = (command) => (EARLIER ? [command.map((word) => (word === BIN ? EARLIER : word))] : []);

export function showEarlier(ours, earlier) {
  if (earlier)
    show('  the earlier build', earlier, `we take ${(ours.seconds / earlier.seconds).toFixed(2)} of its time`);
}

function once([program, ...args], before) {
  before?.();
  const start = performance.now();
  const { stderr, stdout, status, error } = spawnSync(program, args, { env, encoding: 'utf8' });
  const seconds = (performance.now() - start) / 1000;
  if (![0, 1, 3].includes(status) || /Error/.test(stderr))
    throw new Error(`${args.join(' ')} failed: ${error ?? stderr}`);
  return { seconds, megabytes: Number(/peak KB (\d+)/.exec(stderr)?.[1]) / 1024, stdout };
}

/** Runs whole processes in turn, so that all meet the same load. Gives each one's median time and greatest memory. */
export function race(commands, rounds, before) {
  const runs = Array.from({ length: rounds }, () => commands.map((command) => once(command, before)));
  return commands.map((_, at) => ({
    seconds: runs.map((round) => round[at].seconds).sort((a, b) => a - b)[rounds >> 1],
    megabytes: Math.max(...runs.map((round) => round[at].megabytes)),
    stdout: runs[0][at].stdout,
  }));
}

export function show(label, { seconds, megabytes }, remark = '') {
  console.log(
    `${label.padEnd(40)} ${seconds.toFixed(3).padStart(7)} s ${megabytes.toFixed(0).padStart(5)} MB  ${remark}`,
  );
}

console.log(`${cpus().length} × ${cpus()[0].model.trim()}, ${process.platform}, Node ${process.version}`);
