import { constants, copyFileSync, linkSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { today } from '../../../base/dates.js';
import { tryFile } from '../../../base/file-errors.js';
import { flushFolder } from '../../../base/moves.js';
import { InputError, type Problem } from '../../../base/problems.js';
import { removeQuietly, writeDurably } from '../../../base/whole-files.js';
import type { PanelVersion } from '../../../panel/panel.js';
import { type OpenPanel, openPanel } from '../../../workflow/open-panel.js';
import type { Home } from '../../home.js';
import { panelOffers } from '../../lab-files.js';
import type { PanelWriter } from '../check.js';
import type { PanelWork, RowProblem } from '../form.js';
import { keyOf } from '../keys.js';
import { checkLimits } from '../limit-checks.js';
import { isSameProblem } from '../row-problems.js';
import { versionId } from '../versions.js';
import { changesOf } from './changes.js';
import { type EarlierVersion, hashesOf, openEarlier } from './earlier.js';
import { nextNotCovered, nextText } from './next-text.js';

const CARRY_OVER = 'Your changes are kept. In the form, choose “Carry my changes over”.';

async function replacement(home: Home, id: string): Promise<Problem | undefined> {
  const offers = await panelOffers(home);
  const newest = offers.find((offer) => offer.id === id)?.replacedBy;
  if (newest === undefined) return undefined;
  const by = offers.find((offer) => offer.id === newest.id)?.version?.by ?? 'Someone';
  return { cause: `${by} has confirmed version ${newest.number} since you began`, remedy: CARRY_OVER };
}

/** A draft of the next version, beside the version that it was begun from. */
export class PanelRevision {
  private constructor(
    private readonly home: Home,
    private readonly work: PanelWork,
    private readonly earlier: EarlierVersion,
    /** Why confirming it would undo someone else's change. */
    readonly outdated?: Problem,
  ) {}

  static async of(home: Home, work: PanelWork): Promise<PanelRevision> {
    const { id = '', hashes = [] } = work.revises ?? {};
    const earlier = await openEarlier(home, id);
    const edited = { cause: 'the panel’s file has changed since you began', remedy: CARRY_OVER };
    const isEdited = hashesOf(earlier.panel).join() !== hashes.join();
    return new PanelRevision(home, work, earlier, (await replacement(home, id)) ?? (isEdited ? edited : undefined));
  }

  private get number(): number {
    return (this.earlier.panel.version?.number ?? 1) + 1;
  }

  writer({ by, reason }: Pick<PanelVersion, 'by' | 'reason'>): PanelWriter {
    const { work, earlier, number } = this;
    const replaces = [...(earlier.panel.version?.replaces ?? []), basename(earlier.id)];
    return {
      text: () => nextText(work, earlier, { number, by, date: today(), reason, replaces }),
      notCovered: nextNotCovered(work, earlier),
      // The trial is in another folder, from which `extends` would not find its file.
      open: (file) => openPanel([file, ...earlier.inherited.map((layer) => layer.file)]),
      check(opened) {
        const [{ faults, cautions, ...found }, before] = [checkLimits(opened), checkLimits(earlier).faults];
        const isOld = (fault: RowProblem): boolean => before.some((other) => isSameProblem(fault, other));
        return {
          ...found,
          faults: faults.filter((fault) => !isOld(fault)),
          cautions: [...faults.filter(isOld), ...cautions, ...stillListed(earlier, opened)],
          changes: changesOf(work, earlier, opened),
        };
      },
    };
  }

  /** Another station may share HOME, so the file system decides who was first. */
  async publish(text: string): Promise<string> {
    const { home, earlier, number } = this;
    const whole = home.inside(`panels/.drafts/${crypto.randomUUID()}.yaml`);
    writeDurably(whole, text);
    try {
      for (let copy = 1; ; copy++) {
        const id = versionId(earlier.id, number, copy);
        if (createFrom(whole, home.inside(id))) return id;
        const problem = await replacement(home, earlier.id);
        if (problem !== undefined) throw new InputError([problem]);
      }
    } finally {
      removeQuietly(whole);
    }
  }
}

/** A report must not call an item "not covered" and judge it too. */
function stillListed(before: OpenPanel, { panel, items }: OpenPanel): RowProblem[] {
  const added = items.filter(({ id, limited }) => limited && !before.items.some((old) => old.id === id && old.limited));
  return added
    .map(({ id }) => `limits.${id}`)
    .filter((path) => panel.notCovered.some((line) => line.startsWith(keyOf(path).label)))
    .map((path) => ({ path, cause: 'It is still listed under “Not judged”.', remedy: 'Take that line out.' }));
}

/** False if the name is taken. Unlike a rename, neither way replaces a file. */
function createFrom(whole: string, file: string): boolean {
  return tryFile('write', file, () => {
    try {
      try {
        linkSync(whole, file);
      } catch {
        // FAT and some network shares have no links.
        copyFileSync(whole, file, constants.COPYFILE_EXCL);
      }
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === 'EEXIST') return false;
      throw error;
    }
    flushFolder(dirname(file));
    return true;
  });
}
