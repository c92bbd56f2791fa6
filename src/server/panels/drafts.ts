import { existsSync, readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { localTime } from '../../base/dates.js';
import { tryFile } from '../../base/file-errors.js';
import { InputError, refuse } from '../../base/problems.js';
import { prepareFolder, writeDurably } from '../../base/whole-files.js';
import type { Home } from '../home.js';
import type { PanelWork } from './form.js';

const FOLDER = 'panels/.drafts';
const ID = /^[0-9a-f-]{36}$/;
const GONE = ['this draft is not here any more', 'It was confirmed or discarded. Go back to Panels.'] as const;

export interface ListedDraft {
  id: string;
  title: string;
  about: string;
}

/** Panels in the making, each with its PDF. No lot is offered them. */
export class Drafts {
  constructor(private readonly home: Home) {}

  fileOf(id: string, kind: 'json' | 'pdf' | 'yaml'): string {
    return ID.test(id) ? this.home.inside(`${FOLDER}/${id}.${kind}`) : refuse(...GONE);
  }

  add(work: PanelWork, pdf?: Uint8Array): string {
    const id = crypto.randomUUID();
    prepareFolder(this.home.inside(FOLDER));
    if (pdf !== undefined) writeDurably(this.fileOf(id, 'pdf'), pdf);
    this.save(id, work);
    return id;
  }

  save(id: string, work: PanelWork): void {
    writeDurably(this.fileOf(id, 'json'), JSON.stringify(work));
  }

  bytesOf(id: string, kind: 'json' | 'pdf'): Buffer {
    const file = this.fileOf(id, kind);
    return existsSync(file) ? tryFile('read', file, () => readFileSync(file)) : refuse(...GONE);
  }

  read(id: string): PanelWork {
    const text = this.bytesOf(id, 'json').toString();
    try {
      const work: PanelWork = JSON.parse(text);
      if ([work.rows, work.given, work.notCovered].every(Array.isArray)) return work;
    } catch {}
    return refuse('this draft is damaged', 'Discard it, and begin again.');
  }

  discard(id: string): void {
    for (const file of [this.fileOf(id, 'json'), this.fileOf(id, 'pdf')])
      tryFile('write', file, () => rmSync(file, { force: true }));
  }

  list(): ListedDraft[] {
    const folder = this.home.inside(FOLDER);
    const names = existsSync(folder) ? tryFile('read', folder, () => readdirSync(folder)) : [];
    const ids = names.map((name) => name.replace(/\.json$/, '')).filter((id) => ID.test(id));
    return ids.map((id) => this.listed(id)).sort((a, b) => a.title.localeCompare(b.title));
  }

  private listed(id: string): ListedDraft {
    try {
      const { rows, pdf, base, revises } = this.read(id);
      const title = rows.find(({ path }) => path === 'model')?.cells['']?.trim() || 'A new panel';
      const changed = localTime(statSync(this.fileOf(id, 'json')).mtime)
        .slice(0, 16)
        .replace('T', ' ');
      const from = revises ? `version ${revises.number}` : (pdf?.file ?? base);
      return { id, title, about: `${from ? `From ${from}` : 'Typed by hand'}, changed ${changed}` };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return { id, title: 'A damaged draft', about: 'Discard it, and begin again.' };
    }
  }
}
