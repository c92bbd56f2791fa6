import * as z from 'zod';
import { withPlainDigits } from '../base/full-width.js';
import { quote, refuse } from '../base/problems.js';
import type { DeviceContext, TrafficLog } from '../devices/device.js';
import { makeInstrument, makeSource } from '../devices/kinds.js';
import { builtInModels } from '../panel/built-in.js';
import { loadPanel } from '../panel/load.js';

/** What only the command line can say. */
export interface StationFlags {
  demo?: boolean;
  instrument?: string;
  source?: string;
  /** A meter file, for new lots. */
  meter?: string;
  trace?: TrafficLog;
  timeLimitMs?: number;
}

export const BROWSER = 'browser';
/** Stands for the meter or the source that the command line named, which the page can choose but never write. */
const FROM_FLAG = 'flag';

export interface DeviceOffer {
  kind: string;
  label: string;
  about: string;
  /** What follows the kind. */
  needs?: 'port' | 'host' | 'listening port';
}

const METERS: DeviceOffer[] = [
  { kind: 'ca410', label: 'CA-410', about: 'Konica Minolta', needs: 'port' },
  { kind: 'cr', label: 'CR-100, 250 or 300', about: 'Colorimetry Research', needs: 'port' },
  { kind: 'k10', label: 'K-10', about: 'Klein', needs: 'port' },
  { kind: 'spotread', label: 'USB colorimeter', about: 'through ArgyllCMS' },
  { kind: 'typed', label: 'Any other meter', about: 'you type its readings' },
  { kind: 'simulated', label: 'Simulated meter', about: 'for practice' },
];

const SOURCES: DeviceOffer[] = [
  { kind: BROWSER, label: 'This computer', about: 'a window on the panel, 8 bits' },
  { kind: 'pgenerator', label: 'PGenerator', about: 'on the network, 10 bits', needs: 'host' },
  { kind: 'resolve', label: 'dogegen or Resolve', about: 'it connects to us, 10 bits', needs: 'listening port' },
  { kind: 'manual', label: 'Any other generator', about: 'you select each file' },
  { kind: 'simulated', label: 'Simulated source', about: 'for practice' },
];

const FORMS = {
  port: [/^(COM\d{1,3}|\/dev\/(tty|cu\.|pts\/|serial\/by-id\/)[\w.:-]+)$/i, 'Choose its port, such as COM3.'],
  host: [/^[\w.:[\]-]+$/, 'Give its address, such as 10.0.0.7.'],
  'listening port': [/^\d{0,5}$/, 'Give the number of a port, or leave it empty.'],
} as const;

const word = z.string().trim().max(200);
export const benchChoice = z.object({
  meter: word,
  port: word.default('').transform(withPlainDigits),
  source: word,
  address: word.default('').transform(withPlainDigits),
  /** One of the station's meter files, for this run; empty for the lot's own. */
  meterFile: word.optional(),
  settleMs: z.number('Give milliseconds.').min(0).max(60_000).optional(),
});
export type BenchChoice = z.infer<typeof benchChoice>;

/** Looking needs no meter. */
export const sourceChoice = benchChoice.pick({ source: true, address: true, settleMs: true });
export type SourceChoice = z.infer<typeof sourceChoice>;

export function deviceOffers({ instrument, source }: StationFlags): Record<'meters' | 'sources', DeviceOffer[]> {
  const given = (text?: string): DeviceOffer[] =>
    text === undefined ? [] : [{ kind: FROM_FLAG, label: 'As it was started', about: text }];
  return { meters: [...given(instrument), ...METERS], sources: [...given(source), ...SOURCES] };
}

/** What the form starts with: the flags, or else the last choice. */
export function firstChoice({ demo, instrument, source }: StationFlags, last?: BenchChoice): BenchChoice {
  // The demo waits a little, so that the values can be seen arriving.
  const usual = demo ? { meter: 'simulated', source: 'simulated', settleMs: 150 } : { meter: '', source: '' };
  const choice = { port: '', address: '', ...(last ?? usual) };
  return { ...choice, ...(instrument && { meter: FROM_FLAG }), ...(source && { source: FROM_FLAG }) };
}

/** As a flag would give it. No program and no argument of one can come from the page. */
function textOf(what: string, offers: DeviceOffer[], kind: string, argument: string, flag?: string): string {
  if (kind === FROM_FLAG && flag !== undefined) return flag;
  const { needs, label } =
    offers.find((offer) => offer.kind === kind) ?? refuse(`no ${what} is chosen`, 'Choose one of those shown.');
  if (needs === undefined) return kind;
  const [form, remedy] = FORMS[needs];
  if (!form.test(argument))
    refuse(argument === '' ? `the ${label} needs its ${needs}` : `${quote(argument)} is no ${needs}`, remedy);
  return `${kind}:${argument}`;
}

export function sourceText({ source, address }: SourceChoice, flags: StationFlags): string {
  return textOf('source', SOURCES, source, address, flags.source);
}

export function deviceTexts(choice: BenchChoice, flags: StationFlags): Record<'instrument' | 'source', string> {
  return {
    instrument: textOf('meter', METERS, choice.meter, choice.port, flags.instrument),
    source: sourceText(choice, flags),
  };
}

/** A slip in a flag is told at the terminal. Making a device touches nothing. */
export async function checkDeviceFlags({ instrument, source }: StationFlags): Promise<void> {
  const screen = await loadPanel(builtInModels()[0] as string);
  const context: DeviceContext = { screen, operator: { ask: async () => '', say() {} }, fileOf: () => '' };
  if (instrument !== undefined) makeInstrument(instrument, context);
  if (source !== undefined && source !== BROWSER) makeSource(source, context);
}
