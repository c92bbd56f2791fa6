import { readdirSync, readFileSync, statSync } from 'node:fs';
import { posix } from 'node:path';
import { Marked } from 'marked';
import { gfmHeadingId } from 'marked-gfm-heading-id';
import { describe, expect, test } from 'vitest';
import { DOUBT_TABLE } from '../src/inspect/doubts/table.js';
import { openPanel } from '../src/workflow/open-panel.js';
import { cli } from './support/cli.js';
import { file } from './support/scratch.js';
import { startStation } from './support/station.js';
import { judgeText } from './support/units.js';

const examples = (page, kinds) =>
  [...readFileSync(`docs/${page}.md`, 'utf8').matchAll(new RegExp(`\`\`\`(?:${kinds})\\n([^\`]*)\`\`\``, 'g'))].map(
    ([, text]) => text,
  );

test.each(examples('your-files', 'csv|text'))('the example %j gives its white', async (text) => {
  const options = text.startsWith('Stück')
    ? { columns: ['serial', '-', 'white:5:Lv', 'black:5:Lv'] }
    : { order: ['white:5', 'black'] };
  const [{ items }] = (await judgeText(text, options)).units;
  expect(items.luminance.value).toBeCloseTo(/352\.4/.test(text) ? 352.4 : 350.2, 9);
});

test.each(examples('panel-files', 'yaml'))('the panel file %j opens', async (text) => {
  expect((await openPanel(file('ours.yaml', text))).panel.limits.contrast.min).toBe(3360);
});

const found = (text, pattern) => [...text.matchAll(pattern)].map(([, part]) => part);
const anchorsOf = (html) => found(html, / id="([^"]+)"/g);
const addressesOf = (html) => found(html, / (?:href|src)="([^"]+)"/g);

const DOCS = readdirSync('docs').filter((name) => name.endsWith('.md'));
const PAGES = Object.fromEntries(
  ['README.md', ...DOCS.map((name) => `docs/${name}`)].map((path) => {
    const marked = new Marked(gfmHeadingId());
    const code = [];
    const walkTokens = ({ type, text }) => void (/^code(span)?$/.test(type) && code.push(...text.split('\n')));
    const html = marked.use({ walkTokens }).parse(readFileSync(path, 'utf8'));
    return [path, { html, code }];
  }),
);

test('every link, anchor and picture resolves', () => {
  const broken = Object.entries(PAGES).flatMap(([page, { html }]) =>
    addressesOf(html)
      .filter((address) => {
        if (/^https?:/.test(address)) return false;
        const [path, anchor] = address.split('#');
        const target = path ? posix.join(posix.dirname(page), path) : page;
        // The station can serve a file, but no folder.
        if (!statSync(target, { throwIfNoEntry: false })?.isFile()) return true;
        return anchor !== undefined && !anchorsOf(PAGES[target]?.html ?? '').includes(anchor);
      })
      .map((address) => `${page}: ${address}`),
  );
  expect(broken).toEqual([]);
});

test("the README's table has every page", () => {
  expect(found(readFileSync('README.md', 'utf8'), /^\| \[.*?\]\(docs\/(.*?)\)/gm).sort()).toEqual(DOCS.toSorted());
});

test('every doubt is listed, in order, with whether it can be accepted', () => {
  expect(found(readFileSync('docs/doubts.md', 'utf8'), /^- `([a-z-]+`(?: †)?): /gm)).toEqual(
    Object.entries(DOUBT_TABLE).map(([id, { firm }]) => `${id}\`${firm ? ' †' : ''}`),
  );
});

test('every command and flag that is named exists', async () => {
  const FLAG = /(?<![\w-])(--[a-z][a-z-]*)/g;
  const flags = new Map();
  async function learn(words) {
    const { stdout } = await cli([...words, '--help'], '.');
    flags.set(words.join(' '), found(stdout, /^ {2}(?:-\w, )?(--[a-z-]+)/gm));
    for (const name of found(stdout.split('Commands:')[1] ?? '', /^ {2}(?!help )([a-z]+) /gm))
      await learn([...words, name]);
  }
  await learn([]);
  const OF_OTHER_PROGRAMS = ['--force-color-profile', '--no-save'];
  const anyFlag = [...flags.values(), OF_OTHER_PROGRAMS].flat();

  function unknownIn(line) {
    const isCall = line.startsWith('panelcheck ');
    const [first, second = ''] = line.replace(/^panelcheck /, '').split(' ');
    const command = first === 'lot' && /^[a-z]/.test(second) ? `lot ${second}` : first;
    if (!flags.has(command) && (isCall ? !first.startsWith('-') : first === 'lot')) return [command];
    return found(line, FLAG).filter((flag) => !((command && flags.get(command)) || anyFlag).includes(flag));
  }
  expect(['panelcheck judge', 'lot erase', 'plan --font x', '--colour'].flatMap(unknownIn)).toHaveLength(4);
  const unknown = Object.entries(PAGES).flatMap(([page, { code }]) =>
    code.flatMap((line) => unknownIn(line.trim())).map((name) => `${page}: ${name}`),
  );
  expect(unknown).toEqual([]);
});

describe("the station's manual", () => {
  test('has every page, with links, anchors and pictures that it serves itself', async () => {
    const { url } = await startStation();
    const pages = new Map();
    const wanted = new Set([`/manual/index${url.search}`]);
    for (const address of wanted) {
      const { pathname, search, hash } = new URL(address, url);
      expect(search, address).toBe(url.search);
      if (!pages.has(pathname)) {
        const response = await fetch(new URL(address, url));
        expect(response.status, address).toBe(200);
        const text = await response.text();
        const html = response.headers.get('Content-Type').startsWith('text/html') ? text : '';
        pages.set(pathname, html);
        expect(found(html, /(?:src|<link [^>]*href)="(?!\/manual\/|data:)([^"]*)/g), address).toEqual([]);
        for (const next of addressesOf(html)) if (!/^(https?:|data:|#)/.test(next)) wanted.add(next);
      }
      if (hash) expect(anchorsOf(pages.get(pathname)), address).toContain(hash.slice(1));
    }
    for (const name of DOCS) expect(pages.get(`/manual/${name.replace('.md', '')}`), name).toContain('<h1');
  });

  test('is under the guard, and serves nothing else', async () => {
    const { url } = await startStation();
    const get = (path, search = url.search) => fetch(`${url.origin}/manual${path}${search}`);
    expect((await get('/glossary', '')).status).toBe(403);
    expect((await get('')).headers.get('Content-Security-Policy')).toContain("default-src 'self'");
    for (const path of ['/nothing', '/..%2Fpanelcheck.cjs']) expect((await get(path)).status).toBe(404);
    const picture = await get('/docs-pictures-station.png');
    expect(picture.headers.get('Content-Type')).toBe('image/png');
    expect(Buffer.from(await picture.arrayBuffer()).equals(readFileSync('docs/pictures/station.png'))).toBe(true);
  });
});
