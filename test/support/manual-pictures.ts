import { execFileSync } from 'node:child_process';
import sharp from 'sharp';

const MARGIN = 14;
const PAGE_GAP = 16;

/** What a picture is cropped to. Any other shows the whole window. */
const PARTS = {
  'settings.png': 'main .card',
  'operator.png': 'header',
  'new-lot.png': 'main h1, main .card, main .button',
  'bench.png': 'main h1, main .card, main .button',
  'sign.png': 'dialog[open]',
};

const save = (image, name) =>
  image.png({ palette: true, colours: 128, dither: 0, effort: 10 }).toFile(`docs/pictures/${name}`);

async function boxAround(parts) {
  const boxes = await Promise.all((await parts.all()).map((part) => part.boundingBox()));
  const x = Math.max(0, Math.min(...boxes.map((box) => box.x)) - MARGIN);
  const y = Math.max(0, Math.min(...boxes.map((box) => box.y)) - MARGIN);
  const width = Math.max(...boxes.map((box) => box.x + box.width)) + MARGIN - x;
  const height = Math.max(...boxes.map((box) => box.y + box.height)) + MARGIN - y;
  return { x, y, width, height };
}

export async function takeScreen(page, name) {
  await page.mouse.move(0, 0);
  if (name === 'results.png') await page.frameLocator('iframe').getByAltText('Logo').waitFor();
  // For what is still being drawn.
  await page.waitForTimeout(1500);
  const clip = PARTS[name] && (await boxAround(page.locator(PARTS[name])));
  await save(sharp(await page.screenshot({ clip })), name);
}

/** The top `height` pixels of each `[pdf, page]`, side by side. */
export async function takePages(name, pages, width, height) {
  const parts = pages.map(([pdf, page], at) => {
    const flags = `-png -f ${page} -l ${page} -scale-to-x ${width} -scale-to-y -1 -W ${width} -H ${height}`;
    return { input: execFileSync('pdftoppm', [...flags.split(' '), pdf]), left: at * (width + PAGE_GAP), top: 0 };
  });
  const create = { width: pages.length * (width + PAGE_GAP) - PAGE_GAP, height, channels: 3, background: '#d5d9de' };
  await save(sharp({ create }).composite(parts), name);
}
