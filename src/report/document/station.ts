import { count, listSome } from '../../base/words.js';
import type { Retake, StationRecord, Tester } from '../../inspect/result.js';
import type { Report } from '../report.js';
import { type Block, columnsOf, type Fact, plainCells } from './blocks.js';

const MOST_RETAKES = 200;
const MOST_UNITS_OF_METER = 40;
const MOST_CAVEATS = 8;

function describeInstruments({ instruments }: StationRecord): string {
  return instruments
    .map(({ kind, model = kind, serial }) => model + (serial === undefined ? '' : `, serial ${serial}`))
    .join('; ');
}

function describeUnitsByMeter({ unitsByMeter = [] }: StationRecord): string {
  return unitsByMeter
    .map(({ file = 'No meter file', name, serial, units }) => {
      const meter = [name, serial && `serial ${serial}`].filter(Boolean).join(', ') || file;
      return `${meter}: ${listSome(units, MOST_UNITS_OF_METER)}`;
    })
    .join('\n');
}

/** Undefined where the lot's operator did all. */
export function describeTesters({ station }: Report): string | undefined {
  const named = station?.testers?.flatMap(({ name }) => name ?? []).join(', ');
  const unnamed = station?.testers?.find(({ name }) => name === undefined);
  if (unnamed === undefined) return named;
  return named ? `${named}; no name was given for work on ${count(unnamed.units.length, 'unit')}` : 'not stated';
}

function describeUnitsByTester(testers: readonly Tester[] = []): string {
  const line = ({ name = 'No name given', units }: Tester): string =>
    `${name}: ${listSome(units, MOST_UNITS_OF_METER) || 'the added files'}`;
  return testers.length < 2 ? '' : testers.map(line).join('\n');
}

/** What a signer must know of how the lot was measured. */
export function stationCaveats({ station }: Report): Fact[] {
  if (station === undefined) return [];
  const { unproved, retakes, passedOnRetake } = station;
  const later = passedOnRetake.length === 0 ? '' : ` Passed only at a later try: ${listSome(passedOnRetake, 12)}.`;
  const more = unproved.length > MOST_CAVEATS ? '\nMore are listed under the method.' : '';
  return [
    ['Skipped or not proved', unproved.slice(0, MOST_CAVEATS).join('\n') + more],
    ['Retakes', retakes.length === 0 ? '' : `${count(retakes.length, 'retake')}, listed after the units.${later}`],
  ];
}

export function stationFacts({ station }: Report): Fact[] {
  if (station === undefined) return [];
  return [
    ['Meter, as it named itself', describeInstruments(station)],
    ['Units, by meter', describeUnitsByMeter(station)],
    ['Units, by operator', describeUnitsByTester(station.testers)],
    ['Pattern source', station.sources.map(({ name, bits }) => `${name}, ${bits} bits`).join('; ')],
    ['Station', [...station.notes, ...station.unproved.slice(MOST_CAVEATS)].join(' ')],
  ];
}

export function describeRetake({ readings }: Retake): string {
  const shown = (Lv?: number): string => (Lv === undefined || Lv < 0 ? 'none' : String(Number(Lv.toPrecision(4))));
  return readings
    .map(({ pattern, point, Lv, earlierLv }) => `${pattern} at ${point}: ${shown(earlierLv)} → ${shown(Lv)}`)
    .join('; ');
}

export function retakeBlocks({ station }: Report): Block[] {
  const retakes = station?.retakes ?? [];
  if (retakes.length === 0) return [];
  const rows = retakes
    .slice(0, MOST_RETAKES)
    .map((retake) => plainCells([retake.serial, String(retake.attempt), retake.reason, describeRetake(retake)]));
  const columns = columnsOf(
    ['Serial', 15],
    ['Attempt', 8],
    ['Reason', 30],
    ['Luminance, before and after (cd/m²)', 47],
  );
  return [
    { kind: 'heading', text: 'Retakes' },
    { kind: 'table', id: 'retakes', dense: true, columns, rows },
    { kind: 'note', text: "Each replaces the earlier reading. Every attempt is in the lot's readings.csv." },
  ];
}
