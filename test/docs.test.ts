import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { openPanel } from '../src/workflow/open-panel.js';
import { file } from './support/scratch.js';
import { judgeText } from './support/units.js';

const examples = (page, kinds) =>
  [...readFileSync(`docs/${page}.md`, 'utf8').matchAll(new RegExp(`\`\`\`(?:${kinds})\\n([^\`]*)\`\`\``, 'g'))].map(
    ([, text]) => text,
  );

// The spectrum is shown cut short.
test.each(examples('your-files', 'csv|text').filter((text) => !text.includes('…')))(
  'the example %j gives its white',
  async (text) => {
    const options = text.startsWith('Stück')
      ? { columns: ['serial', '-', 'white:5:Lv', 'black:5:Lv'] }
      : { order: ['white:5', 'black'] };
    const [{ items }] = (await judgeText(text, options)).units;
    expect(items.luminance.value).toBeCloseTo(/352\.4/.test(text) ? 352.4 : 350.2, 9);
  },
);

test.each(examples('panel-files', 'yaml'))('the panel file %j opens', async (text) => {
  expect((await openPanel(file('ours.yaml', text))).panel.limits.contrast.min).toBe(3360);
});
