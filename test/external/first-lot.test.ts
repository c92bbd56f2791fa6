// The steps are read from the page that Help opens, so the manual and the screens cannot drift apart.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { takePages, takeScreen } from '../support/manual-pictures.js';
import { folder, panelcheck } from '../support/scratch.js';
import { spawnStation } from '../support/station.js';
import { openBrowser } from '../support/station-browser.js';

const { RETAKE_PICTURES } = process.env;
const MARKDOWN = readFileSync('docs/first-lot.md', 'utf8');
const SUPPLIER = '虚构示例光电有限公司';

const found = (text, pattern) => [...text.matchAll(pattern)].map(([, part]) => part);
const poppler = (tool, ...args) => execFileSync(tool, args, { encoding: 'utf8' });

function readSteps(items) {
  return items.map((item) => ({
    text: item.textContent.replace(/\s+/g, ' ').trim(),
    control: item.querySelector('strong')?.textContent,
    value: item.querySelector('code')?.textContent.trim(),
    picture: item.querySelector('img')?.src.match(/pictures-(.*)\?/)[1],
  }));
}

/** A reader who does what a step says and nothing else, and keeps what is downloaded. */
function readerOf(page, help) {
  const [downloads, files, used] = [folder(), [], []];
  async function download(from, control) {
    const [file] = await Promise.all([from.waitForEvent('download'), control.click()]);
    files.push(join(downloads, file.suggestedFilename()));
    await file.saveAs(files.at(-1));
  }
  /** A button's name begins with its key, and a choice's ends with a remark. */
  function named(name, roles = ['button', 'link']) {
    const words = name.replace(/[?()]/g, '\\$&');
    const choice = page.getByRole('radio', { name: new RegExp(`^${words}\\b`) });
    const others = roles.map((role) => page.getByRole(role, { name: new RegExp(`^(Space |F\\d+ )?${words}$`) }));
    return others.reduce((all, one) => all.or(one), choice);
  }
  async function fillIn({ text, control, value }) {
    const field = page.getByLabel(control, { exact: true });
    if (text.includes(', choose ')) {
      return field.selectOption(await field.locator('option', { hasText: value }).getAttribute('value'));
    }
    if (!text.includes('press Enter')) return field.fill(value);
    await field.click();
    await page.keyboard.type(`${value}\n`);
  }
  async function click({ text, control }) {
    const points = Number(/each of the (\d+) points/.exec(text)?.[1] ?? 0);
    for (let done = 0; done < points; done++) {
      await page.getByText(`${done} of ${points} points`).waitFor();
      await page.getByRole('heading', { name: 'Meter on point' }).waitFor();
      if (RETAKE_PICTURES && text.includes('PASS') && done === points - 1) await takeScreen(page, 'station.png');
      await named(control, ['button']).click();
    }
    if (points > 0) return;
    if (control.endsWith('PDF')) return download(page, named(control));
    if (!text.includes('open the file')) return named(control).click();
    const [chooser] = await Promise.all([page.waitForEvent('filechooser'), named(control).click()]);
    await chooser.setFiles(files.at(-1));
    await page.getByAltText('The lab’s logo').waitFor();
  }
  async function follow(step) {
    const { text, control } = step;
    if (text.startsWith('Save ')) await download(help, help.getByRole('link', { name: text.split(/[ ,]/)[1] }));
    else if (text.startsWith(`In ${control}, `)) await fillIn(step);
    else if (text.toLowerCase().includes(`click ${control?.toLowerCase()}`)) await click(step);
    else throw new Error(`This step has no action: ${text}`);
    if (control) used.push(control);
    for (const words of found(text, /“(.*?)”/g)) await page.getByText(new RegExp(words)).first().waitFor();
  }
  return { follow, files, used };
}

test('"Your first lot" leads from an empty folder to a signed report and a claim', async () => {
  const commands = found(MARKDOWN, /```sh\s+(.*)/g);
  expect(commands).toEqual(['npm ci', 'node dist/panelcheck.cjs station ../Lots']);
  expect(readFileSync('README.md', 'utf8')).toContain(commands.join('\n'));
  const station = await spawnStation(join(folder(), 'Lots'));
  const { page, context, complaints } = await openBrowser([], { width: 1200, height: 720 });
  await page.goto(station.url.href);
  await page.getByRole('heading', { name: 'No lots yet' }).waitFor();
  const [help] = await Promise.all([context.waitForEvent('page'), page.getByRole('link', { name: 'Help' }).click()]);
  await help.getByText('You have finished.').waitFor();
  // The first list is the installing.
  const steps = await help.locator('main > ol:not(:first-of-type) > li').evaluateAll(readSteps);
  await page.bringToFront();

  const { follow, files, used } = readerOf(page, help);
  for (const step of steps) {
    await follow(step).catch((cause) => expect.fail(`${step.text}\n${cause.message}`));
    const isScreen = step.picture && !['station.png', 'signed.png', 'claim.png'].includes(step.picture);
    if (RETAKE_PICTURES && isScreen) await takeScreen(page, step.picture);
  }
  expect(used).toEqual(found(MARKDOWN, /\*\*(.+?)\*\*/gs));
  expect(complaints).toEqual([]);

  const [logo, report, claim] = files;
  const { width, height } = await sharp(logo).metadata();
  const { seal } = (await station.judged('Practice')).signed;
  for (const pdf of [report, claim]) {
    expect(poppler('pdfimages', '-list', pdf)).toMatch(new RegExp(`^ +1 +0 image +${width} +${height} `, 'm'));
    const text = poppler('pdftotext', '-layout', pdf, '-');
    for (const words of [SUPPLIER, 'Example Lab', '1 Example Road', 'DIM002', seal]) expect(text).toContain(words);
    expect(text).toContain('SIMULATED');
    expect(text).not.toMatch(/draft|□/i);
  }
  const signed = poppler('pdftotext', '-layout', report, '-');
  expect(signed).toMatch(/Approved by: Quality manager, \d{4}-/);
  expect(signed).toContain('Tested by: First shift');
  expect(poppler('pdftotext', claim, '-')).not.toContain('SIM001');
  if (!RETAKE_PICTURES) return;
  await takePages('signed.png', [[report, 1]], 820, 760);
  await takePages('claim.png', [[claim, 1]], 820, 625);
});

test.runIf(RETAKE_PICTURES)("the README's picture of a report", async () => {
  const out = folder();
  const { panel, readings, info } = JSON.parse(readFileSync('measurements/demo.json', 'utf8'));
  const words = ['analyze', readings, '--panel', panel, '--info', info, '--report', 'pdf', '--out', out];
  expect(panelcheck(words, 'measurements').stdout).toContain('report.pdf');
  const pages = [1, 2, 3].map((page) => [join(out, 'report.pdf'), page]);
  await takePages('report.png', pages, 520, 735);
});
