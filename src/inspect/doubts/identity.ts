import { quote } from '../../base/problems.js';
import { listSome } from '../../base/words.js';
import { hashOf } from '../../readings/serial-index.js';
import type { ReadingStore } from '../../readings/store.js';
import { groupsAlike } from './alike.js';
import type { Evidence, RaiseOnUnit } from './doubt.js';

/** Matched against a serial that has lost its case, spaces and dashes. */
const PLACEHOLDER =
  /^(?:[^\p{L}\d]*|.*[?\uFFFD].*|x{3,}|0{4,}|tb[acd]|todo|no(?:read|serial|sn|label|barcode|ne)|not(?:read|scanned|known|available)|(?:read|scan)?(?:error|fail(?:ed)?)|unknown|unreadable|illegible|missing|pending|blank|empty|null|nil|undefined|default|dummy|test|sample|demo|spare|example|golden(?:sample|unit|panel)?|ref(?:erence)?|master|same|ditto|serial(?:no|number)?|s\/?n|scan(?:here|me)?|待定|未知|不明|同上|[无無]|なし)$/u;
/** No placeholder is such a code, with a digit other than 0. */
const NUMBERED = /^[A-Za-z0_-]*[1-9][\w-]*$/;
const SEPARATORS = /[\s\p{Pd}−_.]+/gu;
const LEADING_ZEROS = /(?<!\d)0+(?=\d)/g;

function folded(serial: string): string {
  return (/[^ -~]/.test(serial) ? serial.normalize('NFKC') : serial).toLowerCase();
}

export function isPlaceholder(serial: string): boolean {
  return !NUMBERED.test(serial) && PLACEHOLDER.test(folded(serial).replace(SEPARATORS, ''));
}

const RANGE = /^(.*?)(\d+)(\D*?)\s*(\p{Pd}|\.{2,}|[…~～〜]|to|bis|至)\s*(\1)?(\d+)\3$/iu;

export function looksLikeRange(serial: string): boolean {
  const [, , first = '', , mark, stem, last = ''] = RANGE.exec(serial) ?? [];
  // In L1-0002 the hyphen joins two fields of one serial.
  const isJoint = mark === '-' && !stem && last.startsWith('0') && last.length !== first.length;
  return Number(last) > Number(first) && !isJoint;
}

export function emptyUnits({ store }: Evidence, raise: RaiseOnUnit): void {
  const channels = [...store.channels.values()];
  const hasValue = (unit: number): boolean => channels.some((channel) => !Number.isNaN(channel.first(unit)));
  for (let unit = 0; unit < store.serials.length; unit++) {
    if (!hasValue(unit) && !store.sweeps.has(unit) && !store.defects.has(unit) && !store.onlyLookedAt.has(unit))
      raise(unit, 'it has no readings');
  }
}

/** What depends on the serial alone is worked out once, however often a lot on the bench is judged. */
function forEachSerial<Fact>(find: (serial: string) => Fact): (store: ReadingStore) => Fact[] {
  const known = new WeakMap<ReadingStore, Fact[]>();
  return (store) => {
    const facts = known.get(store) ?? [];
    while (facts.length < store.serials.length) facts.push(find(store.serials[facts.length] as string));
    known.set(store, facts);
    return facts;
  };
}

const placeholdersIn = forEachSerial(isPlaceholder);

export function placeholderSerials({ store }: Evidence, raise: RaiseOnUnit): void {
  placeholdersIn(store).forEach((isOne, unit) => {
    if (isOne && !isNamedAfterFile(store, unit)) raise(unit, `${quote(store.serials[unit] as string)} is no serial`);
  });
}

/** A file with no serials lends its unit its name, which claims to be no serial. */
function isNamedAfterFile(store: ReadingStore, unit: number): boolean {
  const { file } = store.origins.placeOf(store.samplesOf(unit)[0]?.origin ?? 0);
  return file.replace(/^.*[\\/]|\.\w+$/g, '') === store.serials[unit];
}

/** The serial with a dash left only between digits, where it may part two numbers: 1-12 is not 11-2. */
function withNumbersApart(serial: string): string {
  if (/^[A-Za-z\d]*$/.test(serial)) return serial.toLowerCase();
  return folded(serial)
    .replace(SEPARATORS, '-')
    .replace(/(?<!\d)-|-(?!\d)/g, '');
}

/** Whether two serials that are not the same differ only in case, width, spaces, dashes or leading zeros. */
export function looksLike(serial: string, other: string): boolean {
  const [a, b] = [withNumbersApart(serial), withNumbersApart(other)];
  const same = (one: string, two: string): boolean => one.replace(LEADING_ZEROS, '') === two.replace(LEADING_ZEROS, '');
  const oneIsWhole = !a.includes('-') || !b.includes('-');
  return serial !== other && (same(a, b) || (oneIsWhole && same(a.replaceAll('-', ''), b.replaceAll('-', ''))));
}

/** Serials that look alike agree once every zero and separator is gone, so only those need be compared. */
export function lookAlikeKey(serial: string): string {
  return folded(serial).replace(/[\s\p{Pd}−_.0]+/gu, '');
}

/** The one or two spellings that a serial shares with any that looks like it. */
function spellingsOf(serial: string): string[] {
  const apart = withNumbersApart(serial);
  const first = apart.replace(LEADING_ZEROS, '');
  return apart.includes('-') ? [first, apart.replaceAll('-', '').replace(LEADING_ZEROS, '')] : [first];
}

/** The hash of each spelling, and its unit. Like the facts above, each is worked out once. */
const spellingsInStore = new WeakMap<ReadingStore, { hashes: number[]; units: number[] }>();

export function lookAlikeSerials({ store }: Evidence, raise: RaiseOnUnit): void {
  const { serials } = store;
  const { hashes, units } = spellingsInStore.get(store) ?? { hashes: [], units: [] };
  spellingsInStore.set(store, { hashes, units });
  for (let unit = (units.at(-1) ?? -1) + 1; unit < serials.length; unit++) {
    for (const spelling of spellingsOf(serials[unit] as string)) {
      hashes.push(hashOf(spelling));
      units.push(unit);
    }
  }
  const serialAt = (at: number): string => serials[units[at] as number] as string;
  const spellingAt = (at: number): string => spellingsOf(serialAt(at))[units[at] === units[at - 1] ? 1 : 0] as string;
  const raised = new Set<number>();
  for (const near of groupsAlike(new Int32Array(hashes), spellingAt)) {
    for (const at of near) {
      const [unit, serial] = [units[at] as number, serialAt(at)];
      const twins = near.map(serialAt).filter((other) => looksLike(serial, other));
      if (twins.length === 0 || raised.has(unit)) continue;
      raised.add(unit);
      raise(unit, `${quote(serial)} and ${listSome(twins.map(quote), 4)} differ only in how they are typed`);
    }
  }
}

export function serialsInTwoLots({ store }: Evidence, raise: RaiseOnUnit): void {
  for (const [unit, lots] of store.lots.twice) raise(unit, `it is in the lots ${lots.map(quote).join(' and ')}`);
}
