import { statSync } from 'node:fs';
import { basename } from 'node:path';
import type { Font } from 'fontkit';
import { Face } from './face.js';
import { fontFilesIn } from './font-folders.js';
import { type FontTables, readTables, tablesIn } from './font-tables.js';
import type { Script } from './scripts.js';

type OpenFont = (bytes: Buffer) => Font;

interface SystemFace {
  face: Face;
  name: string;
  /** Upright, and neither thin nor bold. */
  isPlain: boolean;
}

const TO_CHOOSE = ['cmap', 'OS/2', 'name'];
/** Glyphs in colour, which a PDF cannot take. */
const COLOUR = ['sbix', 'CBDT', 'COLR'];
/** Bitmaps and a signature: large, and of no use here. */
const UNUSED = ['EBDT', 'EBLC', 'bdat', 'bloc', 'DSIG'];
/** These have a sign for every character, which is not that character. */
const STAND_INS = /last\s*resort|adobe\s*(blank|notdef)|unicode\s*bmp\s*fallback/i;

const known = new Map<string, { stamp: string; faces: SystemFace[] }>();

function systemFace(file: string, tables: FontTables, open: OpenFont): SystemFace | [] {
  if (!(tables.has('glyf') || tables.has('CFF ')) || COLOUR.some((tag) => tables.has(tag))) return [];
  const map = open(readTables(file, tables, (tag) => TO_CHOOSE.includes(tag)));
  const name = map.postscriptName ?? '';
  // Some of Apple's fonts have no such table.
  const { fsType, fsSelection, usWeightClass = 400 } = tables.has('OS/2') ? map['OS/2'] : ({} as Partial<Font['OS/2']>);
  // Where an old font sets several of the first three, the one that allows most holds.
  const isRestricted = fsType?.noEmbedding && !fsType.viewOnly && !fsType.editable;
  if (isRestricted || fsType?.noSubsetting || fsType?.bitmapOnly || STAND_INS.test(name + basename(file))) return [];
  const face = new Face(map, () => open(readTables(file, tables, (tag) => !UNUSED.includes(tag))));
  return { face, name, isPlain: !fsSelection?.italic && usWeightClass >= 300 && usWeightClass <= 500 };
}

function unlessDamaged<Value>(read: () => Value): Value | [] {
  try {
    return read();
  } catch {
    return [];
  }
}

/** A file is read once in a process, unless it changes. */
function facesIn(file: string, open: OpenFont): SystemFace[] {
  const stats = statSync(file);
  const stamp = `${stats.size} ${stats.mtimeMs}`;
  if (stats.isFile() && known.get(file)?.stamp !== stamp) {
    const faces = tablesIn(file).flatMap((tables) => unlessDamaged(() => systemFace(file, tables, open)));
    known.set(file, { stamp, faces });
  }
  return known.get(file)?.faces ?? [];
}

/** Of the files with a likely name, the shortest is mostly the regular one: msyh.ttc, and not msyhbd.ttc. */
function likelyFirst(files: readonly string[], { likely }: Script): string[] {
  const ranked = files.map((file) => {
    const name = basename(file)
      .normalize('NFC')
      .toLowerCase()
      .replace(/regular|[\s_-]/g, '');
    const at = likely.findIndex((part) => name.includes(part));
    return { file, rank: at < 0 ? likely.length : at, length: name.length };
  });
  return ranked.sort((a, b) => a.rank - b.rank || a.length - b.length).map(({ file }) => file);
}

/** The fonts in some folders. Each document lists them anew, so a font that was just installed is found. */
export class SystemFonts {
  private files: string[] | undefined;
  private readonly orders = new Map<Script, string[]>();
  private readonly faces = new Map<string, SystemFace[]>();

  constructor(
    private readonly folders: readonly string[],
    private readonly open: OpenFont,
  ) {}

  find(script: Script, suits: (face: Face) => boolean): Face | undefined {
    this.files ??= fontFilesIn(this.folders);
    const files = this.orders.get(script) ?? likelyFirst(this.files, script);
    this.orders.set(script, files);
    const isOwn = ({ name }: SystemFace): number => Number(script.member?.test(name) ?? false);
    for (const wantsPlain of [true, false]) {
      for (const file of files) {
        const faces = this.faces.get(file) ?? unlessDamaged(() => facesIn(file, this.open));
        this.faces.set(file, faces);
        const found = faces
          .toSorted((a, b) => isOwn(b) - isOwn(a))
          .find(({ face, isPlain }) => isPlain === wantsPlain && suits(face));
        if (found !== undefined) return found.face;
      }
    }
    return undefined;
  }
}
