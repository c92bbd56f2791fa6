import type { DeviceContext } from '../device.js';
import { type Instrument, WITHOUT_ZERO } from '../instrument.js';
import { checkTypedValue } from '../typed-value.js';

/** The operator reads the meter's display, and is asked again after a slip. */
export function typed(_argument: string, { operator }: DeviceContext): Instrument {
  return {
    ...WITHOUT_ZERO,
    connect: async () => ({ kind: 'typed', notes: ['The readings were typed, and taken to be in cd/m².'] }),
    async read({ serial, pattern, point, needsColour = false }) {
      const question = { ask: 'value', serial, pattern: pattern.id, point: point.id, needsColour } as const;
      let checked = checkTypedValue(await operator.ask(question), needsColour);
      while (checked.light === undefined)
        checked = checkTypedValue(await operator.ask({ ...question, problem: checked.problem }), needsColour);
      return checked.light;
    },
    close: async () => {},
  };
}
