// Renders the README and docs/ for the station, which serves them offline.
import { copyFileSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { posix } from 'node:path';
import { Marked } from 'marked';
import { gfmHeadingId } from 'marked-gfm-heading-id';

const FRONT = 'README.md';
const OUTSIDE = /^[a-z]+:/;

const nameOf = (page) => (page === FRONT ? 'index' : posix.basename(page, '.md'));
// The station answers nothing without its token, and puts that in as it serves a page.
const address = (name, anchor) => `/manual/${name}?token=__TOKEN__${anchor ? `#${anchor}` : ''}`;

/** The README, then the pages in the order of its table. */
function listPages() {
  const front = readFileSync(FRONT, 'utf8');
  const pages = readdirSync('docs')
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`);
  return [FRONT, ...pages.sort((a, b) => front.lastIndexOf(`(${a})`) - front.lastIndexOf(`(${b})`))];
}

function render(page, pages, out) {
  function walkTokens(token) {
    if (!token.href || OUTSIDE.test(token.href) || token.href.startsWith('#')) return;
    const [path, anchor] = token.href.split('#');
    const target = posix.join(posix.dirname(page), path);
    const isPage = pages.includes(target);
    const name = isPage ? nameOf(target) : target.replaceAll('/', '-');
    // A picture or a linked file goes with the pages. A link that leads nowhere fails the tests, not the build.
    if (!isPage && statSync(target, { throwIfNoEntry: false })?.isFile()) copyFileSync(target, `${out}/${name}`);
    token.href = address(name, anchor);
  }
  const html = new Marked(gfmHeadingId(), { walkTokens }).parse(readFileSync(page, 'utf8'));
  // A link to a picture saves it, under its own name.
  const body = html.replace(/<a (?=href="\/manual\/docs-pictures-([^?]+))/g, '<a download="$1" ');
  const title = /<h1[^>]*>(.*)<\/h1>/.exec(body)?.[1] ?? nameOf(page);
  return { name: nameOf(page), title, body };
}

export function writeManual(out) {
  mkdirSync(out, { recursive: true });
  copyFileSync('scripts/manual.css', `${out}/style.css`);
  const pages = listPages();
  const rendered = pages.map((page) => render(page, pages, out));
  for (const { name, title, body } of rendered) {
    const links = rendered.map(
      (other) =>
        `<a href="${address(other.name)}"${other.name === name ? ' aria-current="page"' : ''}>${other.title}</a>`,
    );
    const text = `<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title} · manual</title><link rel="icon" href="data:,"><link rel="stylesheet" href="${address('style.css')}"></head>
<body><main>${body}</main><nav aria-label="Manual">${links.join('\n')}</nav></body></html>
`;
    writeFileSync(`${out}/${name}.html`, text);
  }
}
