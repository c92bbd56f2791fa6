import { readFileSync, statSync } from 'node:fs';
import { tryFile } from '../base/file-errors.js';
import { writeNewFile } from '../base/whole-files.js';
import type { Draft } from '../datasheet/draft.js';
import { draftYaml } from '../datasheet/draft-yaml.js';
import { readDatasheet } from '../datasheet/read-datasheet.js';
import { checkSize } from '../datasheet/refusal.js';

/** Writes a draft panel file from a datasheet's PDF. */
export async function importDatasheet(pdf: string, out: string): Promise<Draft> {
  const bytes = tryFile('read', pdf, () => {
    checkSize(pdf, statSync(pdf).size);
    return readFileSync(pdf);
  });
  const draft = await readDatasheet(bytes, pdf);
  await writeNewFile(out, draftYaml(draft));
  return draft;
}
