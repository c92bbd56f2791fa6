import { message, option } from '../../base/message.js';
import { quote } from '../../base/problems.js';
import { listSome } from '../../base/words.js';
import type { FileDoubt } from '../reading.js';
import { SET_ENCODING } from '../text/encoding.js';
import { describeItem, type LimitedItem } from './similar-items.js';

type Wording = Omit<FileDoubt, 'file' | 'line' | 'serial'>;

const IF_BEYOND =
  'If it is beyond it, the unit fails: do not skip or accept it, but give its readings, or call the unit defective on the bench.';
const COMPARE = `Compare it with the limit. ${IF_BEYOND}`;
const NAME_IT = message`Otherwise say what the column is with ${option('columns')}, where "-" skips one.`;
const FIND_OUT =
  'Find out why the form says so. If that is right, the unit fails: call it defective on the bench. If not, correct the form';

/** `values` are each a heading with its cell, or a text. */
export function unreadValue(values: readonly string[], items: readonly LimitedItem[], isColumn: boolean): Wording {
  const [verb, subject] = values.length > 1 ? ['are', 'They'] : ['is', 'It'];
  return {
    id: 'unread-value',
    items: items.map(({ id }) => id),
    cause: `${listSome(values, 6)} ${verb} not read. ${subject} may be ${listSome(items.map(describeItem), 3)}`,
    remedy: isColumn
      ? message`${COMPARE} ${NAME_IT}`
      : `${COMPARE} Otherwise delete the text, or give its readings in a table.`,
  };
}

/** For columns that may be any item. A list of the first few would mislead. */
export function unknownValue(values: readonly string[], items: readonly LimitedItem[]): Wording {
  return {
    id: 'unread-value',
    items: items.map(({ id }) => id),
    cause: `${listSome(values, 6)} ${values.length > 1 ? 'are' : 'is'} not read. The heading is not known, so it may be an item with a limit`,
    remedy: message`If it is one, compare it with the limit. ${IF_BEYOND} ${NAME_IT}`,
  };
}

export function garbledColumn(heading: string): Wording {
  return {
    id: 'unread-value',
    cause: `column ${quote(heading)} is in an encoding that is not known, so it may hold a limited item or a verdict`,
    remedy: message`Save the file as UTF-8, or ${SET_ENCODING} the right one.`,
  };
}

export function ownVerdict(text: string, heading?: string): Wording {
  return {
    id: 'own-verdict',
    cause: `the form itself says ${quote(text)}${heading ? ` under ${quote(heading)}` : ''}`,
    remedy: heading ? message`${FIND_OUT}, or skip the column with ${option('columns')}.` : `${FIND_OUT}.`,
  };
}
