import { readFileSync } from 'node:fs';
import { packageFile } from '../base/package-files.js';
import { InputError, refuse } from '../base/problems.js';
import { writeNewFile } from '../base/whole-files.js';
import { readYamlFile, type YamlFile } from '../base/yaml-file.js';
import { checkSampling } from '../inspect/sampling.js';
import type { Screen } from '../panel/panel.js';
import { findPatterns } from '../pattern/catalogue.js';
import { makeStandard, type Standard, type StandardFile, VISUAL_CLASSES } from '../visual/standard.js';
import { standardSchema } from '../visual/standard-schema.js';

/** Gives what is wrong the line of this key. */
function at<Result>(source: Pick<YamlFile<StandardFile>, 'placeOf'>, key: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const [{ cause, remedy }] = error.raised as [InputError['raised'][number]];
    return refuse(cause, remedy, source.placeOf([key]));
  }
}

/** With a panel, its patterns are that panel's, and "gray" is its mid gray. */
export function checkStandard(source: Pick<YamlFile<StandardFile>, 'data' | 'placeOf'>, screen?: Screen): Standard {
  const standard = makeStandard(source);
  const { level, aql } = standard.sampling ?? {};
  for (const name of VISUAL_CLASSES) {
    const checked = aql && at(source, 'sampling', () => checkSampling({ lotSize: 1, aql: aql[name], level }));
    standard.sampling &&= { ...standard.sampling, level: checked?.level };
  }
  if (screen === undefined) return standard;
  const ids = standard.patterns.map((id) => (/^(mid[- ]?)?gr[ae]y$/i.test(id) ? `gray-${2 ** (screen.bits - 1)}` : id));
  return {
    ...standard,
    patterns: at(source, 'patterns', () => [...new Set(findPatterns(ids, screen).map(({ id }) => id))]),
  };
}

export function readStandardFile(file: string, screen?: Screen): YamlFile<Standard> {
  const source = readYamlFile(file, standardSchema);
  return { ...source, data: checkStandard(source, screen) };
}

export const EXAMPLE_STANDARD = packageFile('examples', 'visual-standard.yaml');

export function writeStarterStandard(file: string): Promise<void> {
  return writeNewFile(file, readFileSync(EXAMPLE_STANDARD));
}
