import { readdirSync, readFileSync } from 'node:fs';
import { extname } from 'node:path';
import { type Context, Hono } from 'hono';
import { packageFile } from '../../base/package-files.js';

const TYPES: Record<string, string> = {
  '.css': 'text/css; charset=utf-8',
  '.png': 'image/png',
  '.jpg': 'image/jpeg',
  '.svg': 'image/svg+xml',
};

/** The pages, pictures and linked files that scripts/manual.mjs wrote. */
export function manualRoutes(token: string): Hono {
  const names = readdirSync(packageFile('dist', 'manual'));
  const read = (name: string): Buffer => readFileSync(packageFile('dist', 'manual', name));
  const page = (name: string): string => String(read(name)).replaceAll('__TOKEN__', encodeURIComponent(token));

  function serve(context: Context): Response {
    const name = context.req.param('name') ?? 'index';
    if (names.includes(`${name}.html`)) return context.html(page(`${name}.html`));
    // The front page lists the pages that there are.
    if (!names.includes(name) || extname(name) === '.html') return context.html(page('index.html'), 404);
    const type = TYPES[extname(name)] ?? 'text/plain; charset=utf-8';
    return context.body(new Uint8Array(read(name)), 200, { 'Content-Type': type });
  }
  return new Hono().get('/manual', serve).get('/manual/', serve).get('/manual/:name', serve);
}
