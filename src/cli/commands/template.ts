import type { Command } from 'commander';
import { count } from '../../base/words.js';
import type { TemplateOptions } from '../../workflow/template.js';
import { addSamplingOptions, COMMAS, listOption, panelOption } from '../options.js';
import { print, printData, warn } from '../output.js';

export function templateCommand(program: Command): void {
  const command = program
    .command('template')
    .description('write a blank worksheet, in measuring order')
    .addOption(panelOption())
    .addOption(listOption('--serials <list>', 'the units to measure', COMMAS))
    .option('--count <n>', 'this many units, with blank serials to scan in')
    .addOption(
      listOption(
        '--items <list>',
        'further items: ids, responseTime, viewingAngle, power, current, conditions, or all',
      ),
    )
    .option('-o, --out <file>', 'a new .csv or .xlsx file (default: CSV on standard output)')
    .optionsGroup("For as many units as a plan's sample:");
  addSamplingOptions(command).action(async (flags: TemplateOptions & { out?: string }) => {
    const { blankWorksheet, writeWorksheet } = await import('../../workflow/template.js');
    const worksheet = await blankWorksheet({ ...flags, onWarning: warn });
    if (flags.out === undefined) {
      const { worksheetCsv } = await import('../../report/lab-files/worksheet.js');
      return printData([worksheetCsv(worksheet, '\n')]);
    }
    await writeWorksheet(worksheet, flags.out, warn);
    const { serials, steps } = worksheet;
    const isWorkbook = /\.xlsx$/i.test(flags.out);
    print(
      `Wrote ${count(serials.length * steps.length, 'row')} to ${flags.out}, for ${count(serials.length, 'unit')}\n`,
    );
    if (serials.includes('')) {
      const inExcel = isWorkbook ? '' : ' For Excel, write an .xlsx instead: in a CSV it changes serials such as 007.';
      print(`Scan or type each unit's serial into the first of its rows.${inExcel}\n`);
    }
    const cells = isWorkbook ? 'the shaded cells' : "each row's readings (x and y only at the centre)";
    print(`Fill in ${cells}, then run "panelcheck analyze" on it.\n`);
  });
}
