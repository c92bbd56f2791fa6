#!/usr/bin/env node
import { constants } from 'node:os';
import { discardUnfinishedFiles } from '../base/whole-files.js';
import { EXIT } from './exit-codes.js';
import { printAside } from './output.js';
import { runProgram } from './program.js';

for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) {
  process.on(signal, () => {
    discardUnfinishedFiles();
    printAside('Stopped. No file is left half written. To go on, run the command again.');
    process.exit(128 + constants.signals[signal]);
  });
}
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  // A closed pipe, as under "| head", is no fault. Any other lost output must not look like a verdict.
  if (error.code === 'EPIPE') return;
  printAside(`error: cannot write to standard output (${error.code}). Check the disk that it goes to.`);
  process.exit(EXIT.badInput);
});
runProgram(process.argv);
