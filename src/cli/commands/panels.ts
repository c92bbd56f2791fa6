import type { Command } from 'commander';
import { print } from '../output.js';

export function panelsCommand(program: Command): void {
  program
    .command('panels')
    .description("list the built-in panels, or show one's limits and assumptions")
    .argument('[panel]', 'a model or a panel file')
    .option('--new <file>', 'write a commented panel file to start from')
    .action(async (name: string | undefined, flags: { new?: string }) => {
      if (flags.new !== undefined) {
        await (await import('../../workflow/starter.js')).writeStarter(flags.new, name);
        return print(`Wrote ${flags.new}. Edit it, then check it with "panelcheck panels ${flags.new}".\n`);
      }
      const { openPanel } = await import('../../workflow/open-panel.js');
      const { panelList, panelText } = await import('../../report/terminal/panel.js');
      if (name !== undefined) {
        const { panel, items } = await openPanel(name);
        return print(panelText(panel, items));
      }
      const { builtInModels } = await import('../../panel/built-in.js');
      print(panelList(await Promise.all(builtInModels().map(async (model) => (await openPanel(model)).panel))));
    });
}
