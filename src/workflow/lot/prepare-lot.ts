import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { flag, inTerminal } from '../../base/message.js';
import { refuse } from '../../base/problems.js';
import { prepareFolder } from '../../base/whole-files.js';
import { parseAcceptance } from '../../inspect/doubts/doubts.js';
import type { Author } from '../../lot/entries.js';
import { IN_LOT, isLotFolder } from '../../lot/layout.js';
import type { Panel } from '../../panel/panel.js';
import { type Criteria, type JudgingOptions, openCriteria } from '../criteria.js';
import type { GatherOptions } from '../gather.js';
import { openPanel } from '../open-panel.js';
import { addFiles } from './add-files.js';
import { Lot, type LotContext } from './lot.js';
import { ownCriteria } from './own-criteria.js';
import { enterSettings, type SettingsChange } from './settings.js';

export interface LotOptions
  extends SettingsChange,
    Author,
    Pick<JudgingOptions, 'accept'>,
    Pick<GatherOptions, 'traces' | 'baseline' | 'marks'> {
  /** Files of readings from other instruments, to be kept in the lot. */
  add?: readonly string[];
}

/** Makes a lot, or brings one up to date with the options, and gives it open. `check` may refuse before anything is changed. */
export async function prepareLot(
  path: string,
  options: LotOptions,
  context: LotContext,
  check?: (criteria: Criteria) => void,
): Promise<Lot> {
  const isNew = !isLotFolder(path);
  const author = { by: options.by, reason: options.reason };
  if (isNew) {
    const criteria = await openCriteria(options);
    check?.(criteria);
    if (existsSync(join(path, IN_LOT.readings)))
      refuse('a lot writes a file of this name', 'Move it into a folder "files" beside it, or name another folder.', {
        file: join(path, IN_LOT.readings),
      });
    prepareFolder(path);
  }
  const lot = await Lot.open(path, context, isNew);
  try {
    if (lot.record.settings.panel.length === 0 && lot.differences.length === 0) {
      await enterSettings(lot, options, author);
      lot.commit();
    } else {
      lot.checkIsAsRecorded();
      lot.checkIsNotSigned();
      const change = { ...options, panel: undefined };
      const criteria = await openCriteria(change, ownCriteria(path, lot.record));
      if (options.panel !== undefined) checkSamePanel(criteria, (await openPanel(options.panel)).panel, path);
      check?.(criteria);
      await lot.change(() => enterSettings(lot, change, author));
    }
    if (options.add !== undefined) await addFiles(lot, 'files', options.add, author);
    if (options.marks !== undefined) await addFiles(lot, 'marks', options.marks, author);
    for (const part of ['traces', 'baseline'] as const)
      if (options[part] !== undefined) await addFiles(lot, part, [options[part]], author);
    await lot.change(() => {
      for (const { id, serial } of (options.accept ?? []).map(parseAcceptance))
        if (!lot.record.accepted.some((word) => word.id === id && word.serial === serial))
          lot.enter({ kind: 'accept', id, serial, ...author });
    });
    return lot;
  } catch (error) {
    await lot.closeQuietly();
    throw error;
  }
}

/** A built-in panel may have been corrected since; the lot keeps the limits that it began with. */
function checkSamePanel({ opened: { panel: kept } }: Criteria, named: Panel, path: string): void {
  const isSame =
    named.model === kept.model &&
    named.version?.number === kept.version?.number &&
    named.sources.every(({ builtIn, sha256 }, at) => builtIn || sha256 === kept.sources[at]?.sha256);
  if (isSame) return;
  const which = named.model === kept.model ? `other limits of ${kept.model}` : kept.model;
  const remedy = inTerminal`Leave ${flag('panel')} out to go on with it, or name a new folder. If that panel was wrong, put it right with "panelcheck lot change".`;
  refuse(`this lot was begun with ${which}`, remedy, { file: path });
}
