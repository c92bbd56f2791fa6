import { addTo } from '../../base/lists.js';
import type { Tester } from '../../inspect/result.js';
import type { LotRecord } from '../../lot/record.js';
import { judgedFiles } from './own-criteria.js';

/** Who measured or looked at which units. Undefined if the ledger names nobody but the lot's operator. */
export function testersOf(record: LotRecord): Tester[] | undefined {
  const { operator = '' } = record.settings.fields;
  const units = new Map<string, string[]>();
  for (const [serial, { testers = [] }] of [...record.units, ...record.looks])
    for (const name of testers) addTo(units, name ?? operator, serial);
  // A file does not say who measured, so the lot's operator answers for it.
  if (operator !== '' && !units.has(operator) && judgedFiles(record).length > 0) units.set(operator, []);
  if ([...units.keys()].every((name) => name === operator)) return undefined;
  return [...units].map(([name, serials]) => ({ name: name || undefined, units: [...new Set(serials)] }));
}
