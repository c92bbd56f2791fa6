import { randomUUID } from 'node:crypto';
import { createReadStream, createWriteStream, existsSync, mkdirSync, statSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { Hono } from 'hono';
import { explainFileError, tryFile } from '../../base/file-errors.js';
import { DOWNLOAD, UPLOAD } from '../lot-access.js';
import { lotOf } from '../request.js';
import type { Station } from '../station.js';
import { type AskedOfLot, isUpload, LotRequests } from '../work/lot-requests.js';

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

/** A file that the route has left in the folder is the answer's body. The folder goes once that has been sent. */
async function withScratch(isNeeded: boolean, work: (scratch: string) => Promise<Response>): Promise<Response> {
  const scratch = join(tmpdir(), `panelcheck-${randomUUID()}`);
  if (!isNeeded) return work(scratch);
  const remove = (): Promise<void> => rm(scratch, { recursive: true, force: true, maxRetries: 3 }).catch(() => {});
  tryFile('write', scratch, () => mkdirSync(scratch, { mode: 0o700 }));
  let sent: Readable | undefined;
  try {
    const { body, status, headers } = await work(scratch);
    const file = join(scratch, DOWNLOAD);
    if (!headers.has('Content-Disposition') || !existsSync(file)) return new Response(body, { status, headers });
    headers.set('Content-Length', String(statSync(file).size));
    sent = createReadStream(file).on('close', remove);
    return new Response(Readable.toWeb(sent) as ReadableStream, { status, headers });
  } finally {
    if (sent === undefined) await remove();
  }
}

async function save({ body }: Request, file: string): Promise<void> {
  await pipeline(body ?? [], createWriteStream(file)).catch((error) => {
    throw explainFileError(error, 'write', file);
  });
}
