import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { homedir } from 'node:os';
import type { Font } from 'fontkit';
import { tryFile } from '../../base/file-errors.js';
import { groupBy } from '../../base/lists.js';
import { flag, inTerminal } from '../../base/message.js';
import { refuse } from '../../base/problems.js';
import { fromLeftToRight, runsFromRight } from './direction.js';
import { Face, JOINERS } from './face.js';
import { fontFolders } from './font-folders.js';
import { ANY_SCRIPT, cjkScriptOf, type Script, scriptOf } from './scripts.js';
import { SystemFonts } from './system-fonts.js';

export interface FontRun {
  text: string;
  face: Face;
}

export const ASCII = /^[ -~]*$/;
/** A character with its marks, which must share its font. */
const CLUSTER = /.[\p{M}\u200c\u200d]*/gsu;
const INVISIBLE = /(?![\u200c\u200d])\p{Default_Ignorable_Code_Point}/gu;
/** Each font has its own idea of a private character, so only the lab's is asked. */
const PRIVATE = /\p{Co}/u;

function clustersOf(text: string): string[] {
  return text.replace(INVISIBLE, '').match(CLUSTER) ?? [];
}

/** File names from macOS come with their accents and hangul in parts. */
function tidied(text: string): string {
  return text.replace(/\p{Cc}/gu, ' ').replace(/.[\p{M}\u1160-\u11ff]+/gu, (parts) => parts.normalize('NFC'));
}

/** DejaVu covers Latin, Greek, Cyrillic, Hebrew and Arabic. The lab's own font comes next, and then the system's. */
export class Fonts {
  /** What no font has. */
  readonly lacking = new Set<string>();
  private readonly locale = Intl.DateTimeFormat().resolvedOptions().locale;
  private readonly choices = new Map<string, Map<string, Face | undefined>>();
  private readonly laid = new Map<string, FontRun[]>();

  private constructor(
    private readonly regular: Face,
    private readonly bold: Face,
    private readonly extra: Face | undefined,
    private readonly system: SystemFonts,
  ) {}

  static async open(
    extra: string | undefined,
    folders: readonly string[] = fontFolders(process.platform, process.env, homedir()),
  ): Promise<Fonts> {
    const { create } = await import('fontkit');
    const open = (bytes: Buffer): Font => {
      const opened = create(bytes);
      return 'fonts' in opened ? (opened.fonts[0] as Font) : opened;
    };
    const face = (file: string): Face => {
      const bytes = tryFile('read', file, () => readFileSync(file));
      try {
        const font = open(bytes);
        font.hasGlyphForCodePoint(0x20);
        return new Face(font);
      } catch {
        const remedy = inTerminal`Give ${flag('font')} a .ttf, .otf or .ttc file, such as C:\\Windows\\Fonts\\msyh.ttc.`;
        return refuse('this is not a font', remedy, { code: 'not-a-font', file });
      }
    };
    const own = (name: string): Face =>
      face(createRequire(import.meta.url).resolve(`dejavu-fonts-ttf/ttf/DejaVuSans${name}.ttf`));
    const lab = extra === undefined ? undefined : face(extra);
    return new Fonts(own('Condensed'), own('Condensed-Bold'), lab, new SystemFonts(folders, open));
  }

  /** Cuts a line into runs of one font each, from left to right. Its paragraph settles the fonts and the direction. */
  runs(line: string, bold: boolean, paragraph = line): FontRun[] {
    const own = bold ? this.bold : this.regular;
    if (ASCII.test(paragraph)) return [{ text: line, face: own }];
    const key = `${bold}\n${line}\n${paragraph}`;
    const runs = this.laid.get(key) ?? this.cut(tidied(line), own, tidied(paragraph));
    this.laid.set(key, runs);
    return runs;
  }

  private cut(line: string, own: Face, paragraph: string): FontRun[] {
    const key = `${own === this.bold}\n${paragraph}`;
    const faces = this.choices.get(key) ?? this.choose(paragraph, own);
    this.choices.set(key, faces);
    const ofCjk = cjkScriptOf(paragraph, this.locale);
    const runs: { text: string; face?: Face; script: Script }[] = [];
    for (const piece of fromLeftToRight(line, paragraph)) {
      const parts: typeof runs = [];
      for (const text of clustersOf(piece)) {
        const face = faces.has(text) ? faces.get(text) : this.faceFor(text, ANY_SCRIPT, own);
        const [script, last] = [scriptOf(text, ofCjk), parts.at(-1)];
        if (last !== undefined && last.face === face && last.script === script) last.text += text;
        else parts.push({ text, face, script });
      }
      runs.push(...(runsFromRight(piece) ? parts.reverse() : parts));
    }
    return runs.map(({ text, face }) => {
      if (face !== undefined && (ASCII.test(text) || face.prints(text))) return { text, face };
      const clusters = clustersOf(text.replace(JOINERS, ''));
      for (const cluster of clusters) this.lacking.add(cluster);
      return { text: '□'.repeat(clusters.length), face: own };
    });
  }

  /** One font for all that a paragraph has of one script, if any has it all: letters of two fonts do not join. */
  private choose(paragraph: string, own: Face): Map<string, Face | undefined> {
    const ofCjk = cjkScriptOf(paragraph, this.locale);
    const faces = new Map<string, Face | undefined>();
    for (const [script, clusters] of groupBy(clustersOf(paragraph), (cluster) => scriptOf(cluster, ofCjk))) {
      const isSettled = (cluster: string): boolean =>
        script === ANY_SCRIPT ? own.has(cluster) : this.extra?.has(cluster) === true && !own.has(cluster);
      const rest = clusters.filter((cluster) => !isSettled(cluster)).join('');
      const shared = rest === '' ? undefined : this.faceFor(rest, script, own);
      for (const cluster of new Set(clusters))
        faces.set(cluster, (isSettled(cluster) ? undefined : shared) ?? this.faceFor(cluster, script, own));
    }
    return faces;
  }

  private faceFor(text: string, script: Script, own: Face): Face | undefined {
    if (own.has(text)) return own;
    const prints = (face?: Face): boolean => face?.prints(text) === true;
    return (
      [this.regular, this.extra].find(prints) ?? (PRIVATE.test(text) ? undefined : this.system.find(script, prints))
    );
  }
}
