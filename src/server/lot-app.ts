import { Hono } from 'hono';
import type { LotAccess, LotRequest } from './lot-access.js';
import { refusal } from './request.js';
import { fileRoutes } from './routes/files.js';
import { fontRoutes } from './routes/fonts.js';
import { lookSampleRoutes } from './routes/look-sample.js';
import { lotRoutes } from './routes/lot.js';
import { recordRoutes } from './routes/record.js';
import { resultRoutes } from './routes/results.js';
import { traceRoutes } from './routes/traces.js';

const ROUTES = [lotRoutes, recordRoutes, fileRoutes, traceRoutes, resultRoutes, fontRoutes, lookSampleRoutes];

/** Every route that reads, judges or changes one lot. */
export function lotApp(lots: LotAccess): Hono<LotRequest> {
  const app = new Hono<LotRequest>().onError(refusal);
  for (const routes of ROUTES) app.route('/api', routes(lots));
  return app;
}
