import { readFileSync } from 'node:fs';
import { Hono } from 'hono';
import { html } from '../../base/markup.js';
import { packageFile } from '../../base/package-files.js';
import type { Station } from '../station.js';
import { manualRoutes } from './manual.js';

const ASSETS = { 'page.js': 'text/javascript', 'pdf.js': 'text/javascript', 'style.css': 'text/css' };
const ICON = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 16 16"><rect y="2" width="16" height="12" rx="2" fill="#1b2633"/><circle cx="8" cy="8" r="3" fill="#8dbbea"/></svg>`;

export function pageRoutes({ memory }: Station): Hono {
  const { token } = memory.data;
  const shell = html`<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="dark"><title>panelcheck</title>
<link rel="icon" href="data:image/svg+xml,${encodeURIComponent(ICON)}">
<link rel="stylesheet" href="/style.css?token=${token}"><script type="module" src="/page.js?token=${token}"></script></head>
<body><noscript>The station needs JavaScript.</noscript></body></html>`;
  const routes = new Hono().get('/', (context) => context.html(shell.text));
  for (const [name, type] of Object.entries(ASSETS)) {
    const text = readFileSync(packageFile('dist', 'page', name), 'utf8');
    routes.get(`/${name}`, (context) => context.body(text, 200, { 'Content-Type': `${type}; charset=utf-8` }));
  }
  return routes.route('/', manualRoutes(token));
}
