import { createWriteStream } from 'node:fs';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { Hono } from 'hono';
import { explainFileError } from '../../base/file-errors.js';
import { UPLOAD } from '../lot-access.js';
import { lotOf } from '../request.js';
import type { Station } from '../station.js';
import { type AskedOfLot, isUpload, LotRequests } from '../work/lot-requests.js';
import { withScratch } from '../work/scratch.js';

/** Stands in for each of a lot's routes, and has a worker answer it. */
export function toWorkerRoutes(station: Station): Hono {
  const routes = new Hono().post('/api/cancel', async (context) => {
    await station.jobs.cancel(station.home.lot(lotOf(context)));
    return context.json({});
  });
  const requests = new LotRequests(station);
  for (const { method, path: route } of requests.onBench.routes)
    routes.on(method, route, async (context) => {
      const { token: _token, ...query } = context.req.query();
      const hasFile = isUpload({ method, route });
      const body = method === 'GET' || hasFile ? undefined : await context.req.text();
      const response = await withScratch(hasFile || route.startsWith('/api/download/'), async (scratch) => {
        if (hasFile) await save(context.req.raw, join(scratch, UPLOAD));
        return requests.answer({ method, route, query, body, scratch, signal: context.req.raw.signal });
      });
      // The guard's headers are added, and the route's own go before them.
      for (const [name, value] of response.headers) context.header(name, value);
      return context.newResponse(response.body, response);
    });
  return routes;
}

/** For a route of the station's own that needs one of a lot's. */
export function askOfLot(station: Station, asked: Omit<AskedOfLot, 'scratch'>): Promise<Response> {
  return withScratch(false, (scratch) => new LotRequests(station).answer({ ...asked, scratch }));
}

async function save({ body }: Request, file: string): Promise<void> {
  await pipeline(body ?? [], createWriteStream(file)).catch((error) => {
    throw explainFileError(error, 'write', file);
  });
}
