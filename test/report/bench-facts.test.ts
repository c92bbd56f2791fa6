import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { cli } from '../support/cli.js';
import { longTest } from '../support/length.js';
import { folder } from '../support/scratch.js';

async function htmlOf(lines) {
  const cwd = folder();
  await cli('measure lot -p s400 --instrument simulated --source simulated', cwd, `${lines.join('\n')}\n\n`);
  return readFileSync(join(cwd, 'lot', 'report.html'), 'utf8');
}

test('the first page gives each defective unit with what was seen of it', async () => {
  const html = await htmlOf(['DEAD1', 'defective no picture', 'STUCK2', 'defective all white', 'A3']);
  const firstPage = html.slice(html.indexOf('What failed'), html.indexOf('Items against their limits'));
  expect(firstPage).toMatch(/DEAD1.*no picture[\s\S]*STUCK2.*all white/);
});

longTest('every unit with no full warm-up is named, even when the first page has no room for all', async () => {
  const serials = Array.from({ length: 13 }, (_, at) => `COLD${at + 1}`);
  const html = await htmlOf(serials);
  expect(html).toContain(`No full warm-up is on record for ${serials.slice(0, 12).join(', ')} and 1 more.`);
  expect(html).toContain(`${serials.join(', ')}.`);
});
