import { quote } from '../../base/problems.js';
import { BadCell } from '../cells/bad-cell.js';
import { type Reading, UNUSABLE } from '../reading.js';
import { type LogFormat, readNumbers } from '../rows/log-format.js';
import { LogLabeller } from '../rows/log-labeller.js';

/** The status after OK is a sum of these. */
const WARNINGS = {
  1: 'the calibration is of another probe',
  2: 'the temperature has moved since zeroing',
  4: 'the light is below its range',
};
const XY_LV_MODE = 0;

/** A CA-410's replies: OK00,P1,0,x,y,Lv,… or ERnn for a failed reading. */
export const ca410: LogFormat = {
  name: 'CA-410 replies',
  recognises: (head) => /\bOK\d\d[,;\s"]+P\d+[,;\s"]/.test(head),
  open(context) {
    const labeller = new LogLabeller(context);
    return {
      line(text, line) {
        const [, word, status, rest = ''] = /\b(OK|ER)(\d\d)\b(.*)$/.exec(text.replaceAll('"', '')) ?? [];
        // A log that went through a spreadsheet has that spreadsheet's separator.
        const [, probe = '', mode, ...values] = rest
          .split(/[;\t]/.test(rest) ? /[;\t]/ : ',')
          .map((cell) => cell.trim());
        const reading: Reading = { serial: '', file: context.file, line, Lv: UNUSABLE, x: UNUSABLE, y: UNUSABLE };
        // Other lines are commands, and the bare OK that answers them.
        if (word === undefined && /\d\.\d+,/.test(text))
          throw new BadCell('the line holds numbers but is no reply of the meter', 'Repair it or delete it.');
        if (word === undefined || (word === 'OK' && !/^P\d+$/.test(probe))) return;
        if (word === 'ER') reading.fault = `the meter answered ER${status}`;
        else if (mode === '' || Number(mode) !== XY_LV_MODE) {
          throw new BadCell(
            `the meter was in display mode ${quote(mode ?? '')}`,
            'Set it to mode 0 (x, y, Lv), and measure again.',
          );
        } else if (Number(status) === 0)
          [reading.x, reading.y, reading.Lv] = readNumbers(values, ['x', 'y', 'Lv'], context);
        else {
          const causes = Object.entries(WARNINGS)
            .filter(([bit]) => Number(status) & Number(bit))
            .map(([, cause]) => cause);
          reading.fault = `the meter warns (OK${status}) that ${causes.join(' and ') || 'something is wrong'}`;
        }
        labeller.add(reading);
      },
      end: () => labeller.end(),
    };
  },
};
