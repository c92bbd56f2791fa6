import { once } from 'node:events';
import { resolve } from 'node:path';
import { type Command, InvalidArgumentError } from 'commander';
import { addDeviceOptions } from '../options.js';
import { print, printAside, warn } from '../output.js';

interface StationCommandFlags {
  port?: number;
  open: boolean;
  demo?: boolean;
  shortcut?: boolean;
  instrument?: string;
  source?: string;
  meter?: string;
  trace?: string;
  /** In milliseconds, once parsed. */
  timeout?: number;
}

function portNumber(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65535) throw new InvalidArgumentError('Give a number from 0 to 65535.');
  return Number(text);
}

export function stationCommand(program: Command): void {
  const command = program
    .command('station')
    .description('open the page for lots, measuring, files, reports and history')
    .argument('[home]', 'the folder that holds the lots', 'lots')
    .option('--port <n>', 'on this computer alone; 0 takes a free one (default: 7410)', portNumber)
    .option('--no-open', 'only print the address')
    .option('--demo', 'a simulated bench and simulated lots, in a folder that is then removed')
    .option('--shortcut', 'write a launcher to double-click, with these flags')
    .option('--instrument <kind>', 'offer this meter, such as command:PROGRAM')
    .option('--source <kind>', 'offer this source')
    .option('--meter <file>', 'the meter file of new lots');
  addDeviceOptions(command).action(run);
}

async function run(home: string, flags: StationCommandFlags): Promise<void> {
  const [{ checkFlags, serveStation }, { openInBrowser }, { withGentleStop }, { traceToFile }] = await Promise.all([
    import('../../server/serve.js'),
    import('../../server/launcher.js'),
    import('../gentle-stop.js'),
    import('../../devices/traffic-log.js'),
  ]);
  const { port, demo, instrument, source, meter } = flags;
  await checkFlags({ instrument, source, meter });
  if (flags.shortcut) return writeShortcut(home, flags);
  const trace = flags.trace === undefined ? undefined : traceToFile(flags.trace, warn);
  await withGentleStop(async (signal) => {
    if (demo) printAside('Measuring some simulated lots first. This takes a few seconds.');
    const folder = demo ? await (await import('../../server/demo.js')).makeDemoHome(signal) : home;
    const served = await serveStation(folder, {
      port,
      demo,
      instrument,
      source,
      meter,
      trace,
      timeLimitMs: flags.timeout,
    });
    print(`${served.url}\n`);
    const where = demo ? 'This is a demo: all is simulated, and nothing is kept.' : `The lots are in ${served.home}.`;
    printAside(`${where} Keep this window open while you work. Ctrl-C stops the station.`);
    if (served.isReadOnly)
      warn(
        `${served.home} is read-only. You can look at its lots and download their reports, but nothing can be measured or changed. To work, start the station on a folder that you can write to.`,
      );
    if (flags.open) openInBrowser(served.url);
    if (!signal.aborted) await once(signal, 'abort');
    await served.close();
  });
}

async function writeShortcut(
  home: string,
  { demo, port, instrument, source, meter, trace, timeout }: StationCommandFlags,
): Promise<void> {
  const [{ launcherFor, writeLauncher }, { Home }] = await Promise.all([
    import('../../server/launcher.js'),
    import('../../server/home.js'),
  ]);
  const given = Object.entries({ port, instrument, source, meter, trace, timeout: timeout && timeout / 1000 });
  const folder = demo ? resolve() : new Home(home).path;
  const words = [
    ...[process.execPath, resolve(process.argv[1] as string), 'station', demo ? '--demo' : folder],
    ...given.flatMap(([name, value]) => (value === undefined ? [] : [`--${name}`, String(value)])),
  ];
  const file = writeLauncher(folder, launcherFor(process.platform, resolve(), words));
  print(`Wrote ${file}\nDouble-click it to open the station. It can be moved to the desktop.\n`);
}
