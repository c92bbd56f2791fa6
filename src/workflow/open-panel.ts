import { type Item, itemsOf, requiredByDefault } from '../inspect/items.js';
import { type WorksheetStep, worksheetSteps } from '../inspect/worksheet-steps.js';
import { loadPanel } from '../panel/load.js';
import type { Panel } from '../panel/panel.js';

export interface OpenPanel {
  panel: Panel;
  items: Item[];
}

/** Every command opens a panel this way, so a faulty limit is refused by all of them. */
export async function openPanel(name: string | readonly string[]): Promise<OpenPanel> {
  const panel = await loadPanel(name);
  return { panel, items: itemsOf(panel) };
}

export function defaultWorksheet({ panel, items }: OpenPanel): WorksheetStep[] {
  return worksheetSteps(panel, requiredByDefault(items));
}
