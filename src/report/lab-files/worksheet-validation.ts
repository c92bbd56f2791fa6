import type { Validation } from '../xlsx/sheet.js';
import { type Worksheet, wantedQuantities, worksheetColumns } from './worksheet.js';
import { plausibleRange } from './worksheet-ranges.js';

function serialRules({ steps, serials }: Worksheet): Validation[] {
  const firstRows = serials.flatMap((serial, block) => (serial === '' ? [1 + block * steps.length] : []));
  const scanned: Validation = {
    attributes: {
      type: 'custom',
      prompt: "Scan or type this unit's serial, here only.",
      errorTitle: 'This serial is here already',
      error: 'Another block has this serial. Choose No, and scan the unit that is on the bench.',
    },
    // COUNTIF would take 007 for 7, and long barcodes for each other.
    formulas: (cell) => [`SUMPRODUCT(--EXACT($A$2:$A$${1 + serials.length * steps.length},${cell}))=1`],
    ranges: firstRows.map((first) => ({ column: 0, first, last: first })),
  };
  const below: Validation = {
    attributes: {
      type: 'textLength',
      operator: 'equal',
      errorTitle: 'The serial goes higher up',
      error: "Choose No, and scan it into the shaded cell at the top of this unit's block.",
    },
    formulas: () => [0],
    ranges: firstRows.map((first) => ({ column: 0, first: first + 1, last: first + steps.length - 1 })),
  };
  return steps.length > 1 ? [scanned, below] : [scanned];
}

function readingRules(worksheet: Worksheet): Validation[] {
  const { panel, steps, serials } = worksheet;
  const columns = worksheetColumns(worksheet);
  const rules = new Map<string, Validation>();
  for (const [at, step] of steps.entries()) {
    for (const quantity of wantedQuantities(step)) {
      const { least, most, measure, remedy } = plausibleRange(panel, step, quantity);
      const range = `${least} to ${most} ${measure}`.trim();
      const error = `A number from ${range} is likely here. ${remedy} If the reading is true, choose Yes to keep it.`;
      const rule: Validation = rules.get(error) ?? {
        attributes: { type: 'decimal', operator: 'between', errorTitle: 'Is this reading right?', error },
        formulas: () => [least, most],
        ranges: [],
      };
      rules.set(error, rule);
      const column = columns.indexOf(quantity);
      const above = rule.ranges.find((other) => other.column === column && other.last === at);
      if (above) above.last++;
      else rule.ranges.push({ column, first: at + 1, last: at + 1 });
    }
  }
  const inEveryBlock = (ranges: Validation['ranges']): Validation['ranges'] =>
    serials.flatMap((_, block) => {
      const down = block * steps.length;
      return ranges.map(({ column, first, last }) => ({ column, first: first + down, last: last + down }));
    });
  return [...rules.values()].map((rule) => ({ ...rule, ranges: inEveryBlock(rule.ranges) }));
}

/** Makes a spreadsheet question an unlikely reading or a repeated serial as it is typed. */
export function cellValidations(worksheet: Worksheet): Validation[] {
  return [...serialRules(worksheet), ...readingRules(worksheet)];
}
