import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { getRequestListener } from '@hono/node-server';
import { Hono } from 'hono';
import { flag, inTerminal } from '../base/message.js';
import { refuse } from '../base/problems.js';
import { readMeterFile } from '../workflow/meter-file.js';
import { bodyLimit } from './body-limit.js';
import { checkDeviceFlags, type StationFlags } from './device-choice.js';
import { guard } from './guard.js';
import { Home } from './home.js';
import { refusal } from './request.js';
import { benchRoutes } from './routes/bench.js';
import { historyRoutes } from './routes/history.js';
import { labFileRoutes } from './routes/lab-files.js';
import { liveRoutes } from './routes/live.js';
import { lookRoutes } from './routes/look.js';
import { lotsRoutes } from './routes/lots.js';
import { pageRoutes } from './routes/page.js';
import { panelRoutes } from './routes/panels.js';
import { settingsRoutes } from './routes/settings.js';
import { standardRoutes } from './routes/standards.js';
import { toWorkerRoutes } from './routes/to-worker.js';
import { Station } from './station.js';
import { removeAbandonedScratch } from './work/scratch.js';
import { startThreads } from './work/threads.js';

const LOOPBACK = '127.0.0.1';
const USUAL_PORT = 7410;
const ROUTES = [
  liveRoutes,
  lotsRoutes,
  labFileRoutes,
  benchRoutes,
  lookRoutes,
  historyRoutes,
  panelRoutes,
  standardRoutes,
  settingsRoutes,
];

export interface Served {
  url: string;
  home: string;
  isReadOnly: boolean;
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
  startThreads();
  void removeAbandonedScratch();
  return {
    url: urlOn(port()),
    home: station.home.path,
    isReadOnly: station.isReadOnly,
    async close() {
      await station.close();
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
  const app = new Hono().onError(refusal);
  app.use(guard(station.memory.data.token, port));
  app.post('*', bodyLimit);
  app.route('/', pageRoutes(station));
  app.route('/', toWorkerRoutes(station));
  for (const routes of ROUTES) app.route('/api', routes(station));
  return app;
}
