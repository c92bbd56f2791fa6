import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { getRequestListener } from '@hono/node-server';
import { Hono } from 'hono';
import { bodyLimit } from 'hono/body-limit';
import { flag, inTerminal } from '../base/message.js';
import { InputError, refuse } from '../base/problems.js';
import { readMeterFile } from '../workflow/meter-file.js';
import { MOST_UPLOAD_MB } from './controls.js';
import { checkDeviceFlags, type StationFlags } from './device-choice.js';
import { guard } from './guard.js';
import { Home } from './home.js';
import { problemsOf } from './page-words.js';
import { benchRoutes } from './routes/bench.js';
import { fileRoutes } from './routes/files.js';
import { historyRoutes } from './routes/history.js';
import { liveRoutes } from './routes/live.js';
import { lookRoutes } from './routes/look.js';
import { lotRoutes } from './routes/lot.js';
import { lotsRoutes } from './routes/lots.js';
import { pageRoutes } from './routes/page.js';
import { panelRoutes } from './routes/panels.js';
import { recordRoutes } from './routes/record.js';
import { resultRoutes } from './routes/results.js';
import { settingsRoutes } from './routes/settings.js';
import { standardRoutes } from './routes/standards.js';
import { traceRoutes } from './routes/traces.js';
import { Station } from './station.js';

const LOOPBACK = '127.0.0.1';
const USUAL_PORT = 7410;
const ROUTES = [
  liveRoutes,
  lotsRoutes,
  lotRoutes,
  recordRoutes,
  benchRoutes,
  lookRoutes,
  fileRoutes,
  traceRoutes,
  resultRoutes,
  historyRoutes,
  panelRoutes,
  standardRoutes,
  settingsRoutes,
];

export interface Served {
  url: string;
  home: string;
  /** Leaves the devices as they were found. A run that was going on can be taken up again. */
  close(): Promise<void>;
}

export async function checkFlags(flags: StationFlags): Promise<void> {
  await checkDeviceFlags(flags);
  if (flags.meter !== undefined) readMeterFile(flags.meter);
}

export async function serveStation(home: string, flags: StationFlags & { port?: number }): Promise<Served> {
  const station = new Station(new Home(home), flags);
  const { token, port: lastPort } = station.memory.data;
  const port = (): number => (server.address() as AddressInfo).port;
  const server: Server = createServer(getRequestListener(appOf(station, port).fetch, { overrideGlobalObjects: false }));
  const urlOn = (at: number): string => `http://${LOOPBACK}:${at}/?token=${token}`;

  const wanted = flags.port ?? (flags.demo ? 0 : USUAL_PORT);
  // If any port will do, the last one is best: the windows that are open will find it.
  const isBack = wanted === 0 && lastPort !== undefined && (await listen(server, lastPort)) === undefined;
  const code = isBack ? undefined : await listen(server, wanted);
  if (code !== undefined) {
    const running = code === 'EADDRINUSE' && lastPort === wanted;
    refuse(
      code === 'EADDRINUSE' ? `port ${wanted} is in use` : `port ${wanted} cannot be used (${code})`,
      inTerminal`${running ? `If this station is already running, open ${urlOn(wanted)} . Otherwise give` : 'Give'} another with ${flag('port')}, or ${flag('port', '0')} for any free one.`,
    );
  }
  station.memory.update({ port: port() });
  return {
    url: urlOn(port()),
    home: station.home.path,
    async close() {
      await station.inTurn(() => station.end());
      server.close();
      server.closeAllConnections();
    },
  };
}

/** The system's code, if it cannot. */
function listen(server: Server, port: number): Promise<string | undefined> {
  return once(server.listen(port, LOOPBACK), 'listening').then(
    () => undefined,
    ({ code }) => code,
  );
}

function appOf(station: Station, port: () => number): Hono {
  const app = new Hono();
  const tooLarge = { cause: `That is over the limit of ${MOST_UPLOAD_MB} MB.`, remedy: 'Split it into smaller files.' };
  app.use(guard(station.memory.data.token, port));
  app.post(
    '*',
    bodyLimit({ maxSize: MOST_UPLOAD_MB * 2 ** 20, onError: (context) => context.json({ refused: [tooLarge] }, 413) }),
  );
  app.route('/', pageRoutes(station));
  for (const routes of ROUTES) app.route('/api', routes(station));
  // A slip in a form is an ordinary answer. Under an error's status, the browser would log each one as a fault.
  app.onError((error, context) =>
    context.json({ refused: problemsOf(error) }, error instanceof InputError ? 200 : 500),
  );
  return app;
}
