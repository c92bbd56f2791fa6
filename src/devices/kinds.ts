import { choose, refuse } from '../base/problems.js';
import type { DeviceContext } from './device.js';
import type { Instrument } from './instrument.js';
import { simulatedInstrument } from './instruments/simulated.js';
import type { Source } from './source.js';
import { simulatedSource } from './sources/simulated.js';

export interface Kind<Made> {
  /** What follows the kind's name: nothing, `:NEEDED` or `[:OPTIONAL]`. */
  argument: string;
  about: string;
  make(argument: string, context: DeviceContext): Made;
}

export const INSTRUMENTS: Record<string, Kind<Instrument>> = {
  simulated: { argument: '', about: 'reads a simulated unit', make: simulatedInstrument },
};

export const SOURCES: Record<string, Kind<Source>> = {
  simulated: { argument: '[:LAG_MS]', about: 'drives a simulated unit', make: simulatedSource },
};

/** From the text of `--instrument`. Text that names no instrument is an InputError. */
export function makeInstrument(text: string, context: DeviceContext): Instrument {
  return make('instrument', INSTRUMENTS, text, context);
}

/** From the text of `--source`. */
export function makeSource(text: string, context: DeviceContext): Source {
  return make('source', SOURCES, text, context);
}

function make<Made>(what: string, kinds: Record<string, Kind<Made>>, text: string, context: DeviceContext): Made {
  const [typed = '', ...rest] = text.split(':');
  const name = choose(what, typed.trim(), Object.keys(kinds));
  const kind = kinds[name] as Kind<Made>;
  const argument = rest.join(':').trim();
  if (argument === '' ? kind.argument.startsWith(':') : kind.argument === '') {
    const cause = `the ${what} ${name} ${argument === '' ? 'needs more' : 'takes nothing'} after its name`;
    refuse(cause, `Write --${what} ${name}${kind.argument}. "panelcheck devices" lists the ports and the kinds.`);
  }
  return kind.make(argument, context);
}
