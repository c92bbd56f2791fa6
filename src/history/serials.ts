import { addTo } from '../base/lists.js';
import { quote } from '../base/problems.js';
import { folded, listSome } from '../base/words.js';
import type { Verdict } from '../inspect/result.js';
import type { LotSummary } from './lot-summary.js';

// The serials of all the lots under HOME.

/** 1, 02, U1 and "Sample 12" start again in every lot. */
export function isNumbering(serial: string): boolean {
  return /^[\p{L}\s#._-]{0,10}\d{1,3}$/u.test(serial.normalize('NFKC'));
}

export interface FoundUnit extends Pick<LotSummary, 'path' | 'isFolder' | 'supplier' | 'model' | 'testDate'> {
  serial: string;
  verdict?: Verdict;
  lot: string;
}

/** The units whose serial holds the text, in any letter case: whole matches first, and then the newest. */
export function findUnits(lots: readonly LotSummary[], text: string): FoundUnit[] {
  const wanted = folded(text);
  const found = lots.flatMap(({ serials, verdicts, name, path, isFolder, supplier, model, testDate }) =>
    serials.flatMap((serial, at) =>
      wanted !== '' && folded(serial).includes(wanted)
        ? { serial, verdict: verdicts[at], lot: name, path, isFolder, supplier, model, testDate }
        : [],
    ),
  );
  const isWhole = ({ serial }: FoundUnit): number => Number(folded(serial) === wanted);
  return found.sort((a, b) => isWhole(b) - isWhole(a) || b.testDate.localeCompare(a.testDate));
}

/** A lot may have 50,000 units, and is asked about at each scan. */
const capitalsOf = new WeakMap<readonly string[], Set<string>>();

export function serialsInCapitals({ serials }: LotSummary): Set<string> {
  const known = capitalsOf.get(serials) ?? new Set(serials.map((serial) => serial.toUpperCase()));
  capitalsOf.set(serials, known);
  return known;
}

/** Says which of a lot's units have been in another, if any have. */
export function findRepeats(
  lots: readonly LotSummary[],
  ownId: string,
  serials: readonly string[],
): string | undefined {
  const own = new Set(serials.map((serial) => serial.toUpperCase()));
  const lotsOf = new Map<string, string[]>();
  for (const lot of lots.filter(({ id }) => id !== ownId)) {
    const theirs = serialsInCapitals(lot);
    const [fewer, more] = own.size < theirs.size ? [own, theirs] : [theirs, own];
    for (const serial of fewer) if (more.has(serial)) addTo(lotsOf, serial, lot.name);
  }
  if (lotsOf.size === 0) return undefined;
  const again = serials.filter((serial) => lotsOf.has(serial.toUpperCase()) && !isNumbering(serial));
  const others = [...new Set(again.flatMap((serial) => lotsOf.get(serial.toUpperCase()) ?? []))].map(quote);
  if (again.length === 0) return undefined;
  return `${listSome(again, 4)} ${again.length > 1 ? 'are' : 'is'} also in the ${others.length > 1 ? 'lots' : 'lot'} ${listSome(others, 3)}. Check the label. If the later lot is accepted, that does not count in the supplier's history.`;
}
