import { SaxesParser } from 'saxes';
import yauzl from 'yauzl';
import { InputError, refuse } from '../../base/problems.js';
import { refuseDamaged } from './sheet.js';
import { XmlPart } from './xml-part.js';

export const MOST_WORKBOOK_BYTES = 200 * 1024 ** 2;
const NO_CELLS = /(?:\/|\.(?:png|jpe?g|gif|bmp|tiff?|[ew]mf|bin))$/i;

export interface XmlEvents {
  open?(name: string, attributes: Record<string, string>): void;
  text?(text: string): void;
  close?(name: string): void;
}

export function refuseLargeWorkbook(file: string): never {
  const remedy = 'Save the sheet as CSV, which may be up to 2 GB.';
  return refuse('the workbook is over the limit of 200 MB unpacked', remedy, { file });
}

/** The XML parts of a workbook. The spreadsheet libraries drop struck-out fonts, and set no bound on size. */
export class Archive {
  private readonly parts = new Map<string, XmlPart>();

  private constructor(readonly file: string) {}

  static async open(file: string, bytes: Buffer): Promise<Archive> {
    const archive = new Archive(file);
    await archive
      .unpack(bytes)
      .catch((error) => (error instanceof InputError ? Promise.reject(error) : archive.refuseDamaged()));
    return archive;
  }

  part(path: string): XmlPart | undefined {
    return this.parts.get(path.toLowerCase()) ?? this.parts.get(path.replaceAll('%20', ' ').toLowerCase());
  }

  /** Names come without their namespace prefix. */
  parse(xml: XmlPart | undefined, events: XmlEvents, onProgress?: (fraction: number) => void): void {
    if (xml === undefined) return;
    const parser = new SaxesParser({ position: false, xmlns: false } as const);
    const local = (name: string): string => name.slice(name.indexOf(':') + 1);
    parser.on('error', () => this.refuseDamaged());
    parser.on('opentag', ({ name, attributes }) => events.open?.(local(name), attributes));
    parser.on('text', (text) => events.text?.(text));
    parser.on('cdata', (text) => events.text?.(text));
    parser.on('closetag', ({ name }) => events.close?.(local(name)));
    for (const text of xml.texts(onProgress)) parser.write(text);
    parser.close();
  }

  refuseKind(what: string): never {
    return refuse(`the file is ${what}`, 'Open it in the program that made it, and save it as .xlsx or CSV.', {
      file: this.file,
    });
  }

  refuseDamaged(): never {
    return refuseDamaged(this.file, 'archive');
  }

  /** yauzl stops at a part that outgrows the size that it declares, so the limit can be checked before unpacking. */
  private async unpack(bytes: Buffer): Promise<void> {
    const zip = await yauzl.fromBufferPromise(bytes);
    const entries: yauzl.Entry[] = [];
    for await (const entry of zip.eachEntry()) entries.push(entry);
    if (entries.reduce((sum, entry) => sum + entry.uncompressedSize, 0) > MOST_WORKBOOK_BYTES)
      refuseLargeWorkbook(this.file);
    for (const entry of entries.filter(({ fileName }) => !NO_CELLS.test(fileName))) {
      const part = await XmlPart.of(await zip.openReadStreamPromise(entry));
      if (part.crc !== entry.crc32) this.refuseDamaged();
      this.parts.set(entry.fileName.toLowerCase(), part);
    }
  }
}
