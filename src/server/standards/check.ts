import type { KeyPath } from '../../base/yaml-file.js';
import { sentence } from '../../report/wording/bench.js';
import { coverageOf } from '../../visual/coverage.js';
import {
  canBeBroken,
  describeLimit,
  describeSelection,
  draftStandard,
  type StandardFile,
} from '../../visual/standard.js';
import { fileOfForm } from './file-of-form.js';
import type { CheckedStandard, StandardForm } from './form.js';

/** `data` may be written only if there is no problem. */
export function checkStandardForm(form: StandardForm): CheckedStandard & { data: StandardFile } {
  const { data, problems } = fileOfForm(form);
  const unread = new Set(problems.map(({ row }) => row));
  const rowOf = ([key, at]: KeyPath): string =>
    key === 'zones' ? `zones.${form.zones.findLastIndex(({ name }) => name.trim() === at)}` : `rules.${String(at)}`;
  const standard = draftStandard(data, (path, cause, remedy) => {
    if (!unread.has(rowOf(path))) problems.push({ row: rowOf(path), cause: sentence(cause), remedy });
  });
  const isSound = (at: number): boolean => !problems.some(({ row }) => row === `rules.${at}`);
  const meanings = standard.rules.map((rule, at) => {
    const words = `${describeSelection(rule, standard)}: ${describeLimit(rule, standard)}`;
    return isSound(at) ? `${words}${canBeBroken(rule) ? ` (${rule.class})` : ''}` : null;
  });
  const rules = standard.rules.filter((_, at) => isSound(at));
  const kinds = new Map([...standard.kinds].filter(([kind]) => rules.some(({ of }) => of.includes(kind))));
  return { data, problems, meanings, ...coverageOf({ ...standard, rules, kinds }) };
}
