import { Hono } from 'hono';
import { streamSSE } from 'hono/streaming';
import * as z from 'zod';
import { bodyOf } from '../request.js';
import type { Station } from '../station.js';

const RECONNECT_MS = 500;

const windowReport = z.object({
  id: z.string(),
  request: z.string().optional(),
  state: z.object({ width: z.number(), height: z.number(), isVisible: z.boolean(), isIntact: z.boolean() }),
});

/** The stream that every window listens to. The pattern window names itself, and is also sent its pictures. */
export function liveRoutes(station: Station): Hono {
  return new Hono()
    .get('/live', (context) =>
      streamSSE(context, async (stream) => {
        const send = (event: string, data: string): void => void stream.writeSSE({ event, data, retry: RECONNECT_MS });
        const sendLive = (data: string): void => send('live', data);
        const id = context.req.query('window');
        sendLive(JSON.stringify(station.live));
        station.changes.on('live', sendLive);
        const detach = id ? station.window.attach(id, (message) => send('window', JSON.stringify(message))) : undefined;
        await new Promise<void>((resolve) => stream.onAbort(resolve));
        station.changes.off('live', sendLive);
        detach?.();
      }),
    )
    .post('/window', async (context) => {
      const { id, state, request } = await bodyOf(context, windowReport);
      station.window.report(id, state, request);
      return context.json({});
    });
}
