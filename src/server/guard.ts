import { timingSafeEqual } from 'node:crypto';
import type { MiddlewareHandler } from 'hono';

const POLICY =
  "default-src 'self'; img-src 'self' data:; object-src 'none'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

/** Only this station's own page may ask: not another site in the same browser, and not one that has taken our name. */
export function guard(token: string, port: () => number): MiddlewareHandler {
  const wanted = Buffer.from(token);
  return async (context, next) => {
    const { host = '', origin } = context.req.header();
    // A browser leaves port 80 out.
    const hosts = ['127.0.0.1', 'localhost'].map((name) => new URL(`http://${name}:${port()}`).host);
    if (!hosts.includes(host) || (origin !== undefined && origin !== `http://${host}`))
      return context.text('The station answers only its own page, on this computer.', 403);
    const given = Buffer.from(context.req.query('token') ?? '');
    if (given.length !== wanted.length || !timingSafeEqual(given, wanted))
      return context.text('Open the whole address that "panelcheck station" printed, with its token.', 403);
    context.header('Content-Security-Policy', POLICY);
    context.header('Referrer-Policy', 'same-origin');
    context.header('X-Content-Type-Options', 'nosniff');
    context.header('Cache-Control', 'no-store');
    return next();
  };
}
