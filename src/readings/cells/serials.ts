import { quote } from '../../base/problems.js';
import { BadCell } from './bad-cell.js';
import { isNotMeasured } from './spelling.js';

const MOST_CHARACTERS = 200;
/** Letters and dashes with a digit among them. There is nothing to take off it, and it is none of the mistakes below. */
const PLAIN_CODE = /^[A-Za-z_-]*\d[\w-]*$/;

/** A serial as it was typed, without the marks that keep it text in a spreadsheet. */
export function readSerial(cell: string, column?: number): string {
  if (cell.length <= MOST_CHARACTERS && PLAIN_CODE.test(cell)) return cell;
  const serial = cell
    .replace(/^="(.*)"$/, '$1')
    .replace(/^'(?=[-=+@\d])/, '')
    .replace(/\p{Cf}/gu, '')
    .normalize('NFC');
  const fail = (cause: string, remedy: string): never => {
    throw new BadCell(`the serial ${quote(cell)} ${cause}`, remedy, column);
  };
  if (/^\d([.,]\d+)?E\+\d+$/i.test(serial))
    fail(
      'was rounded by a spreadsheet, and may be several units',
      'Format the column as Text and enter the serials again.',
    );
  // A form's blank is let through, to be doubted with the other placeholders.
  if (isNotMeasured(serial) && !serial.includes('_')) fail('names no unit', "Enter the unit's serial.");
  if (serial.length > MOST_CHARACTERS || /\p{Cc}/u.test(serial))
    fail('is too long, or holds a line break or a control character', 'Enter the serial again.');
  return serial;
}
