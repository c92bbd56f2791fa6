import { BadCell } from '../cells/bad-cell.js';
import type { Reading } from '../reading.js';
import { takeXyz } from '../rows/group.js';
import { type LogFormat, readNumbers } from '../rows/log-format.js';
import { LogLabeller } from '../rows/log-labeller.js';

const RESULT = /Result\s+is\s+XYZ:\s*(\S+)\s+(\S+)\s+([^\s,;"]+)\s*([,;"\t]|$)/i;

/** What ArgyllCMS's spotread prints. Its tab-separated log file is an ordinary table. */
export const spotread: LogFormat = {
  name: 'spotread output',
  recognises: (head) => /Result\s+is\s+XYZ:/i.test(head),
  open(context) {
    const labeller = new LogLabeller(context);
    return {
      line(text, line) {
        if (/^Ambient\s*=/i.test(text))
          throw new BadCell('the readings are of ambient light, in lux', 'Measure in emissive mode: spotread -e.');
        if (!/Result\s+is/i.test(text)) return;
        const reading: Reading = { serial: '', file: context.file, line };
        takeXyz(reading, readNumbers(RESULT.exec(text)?.slice(1) ?? [], ['X', 'Y', 'Z'], context));
        labeller.add(reading);
      },
      end: () => labeller.end(),
    };
  },
};
