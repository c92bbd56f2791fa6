import { deflateRawSync, inflateRawSync } from 'node:zlib';
import { crc32 } from '../../base/crc32.js';
import { markedEncoding } from '../../base/marked-encoding.js';

const SLICE_BYTES = 1 << 18;

/** One part of a workbook. A large sheet is 130 MB of XML, so it is kept in slices that are packed one by one. */
export class XmlPart {
  encoding = 'utf-8';
  crc = 0;
  private readonly packed: Buffer[] = [];
  private last = Buffer.alloc(0);

  static async of(chunks: AsyncIterable<Buffer>): Promise<XmlPart> {
    const part = new XmlPart();
    let [pending, size]: [Buffer[], number] = [[], 0];
    const take = (): Buffer<ArrayBuffer> => {
      const slice = Buffer.concat(pending);
      if (part.packed.length === 0) part.encoding = markedEncoding(slice) ?? 'utf-8';
      [pending, size, part.crc] = [[], 0, crc32([slice], part.crc)];
      return slice;
    };
    for await (const chunk of chunks) {
      pending.push(chunk);
      size += chunk.length;
      // The copy lets zlib's larger buffer go.
      if (size >= SLICE_BYTES) part.packed.push(Buffer.from(deflateRawSync(take(), { level: 1 })));
    }
    part.last = take();
    return part;
  }

  *texts(onProgress?: (fraction: number) => void): Generator<string> {
    const decoder = new TextDecoder(this.encoding);
    for (let at = 0; at <= this.packed.length; at++) {
      onProgress?.(at / (this.packed.length + 1));
      yield decoder.decode(this.slice(at), { stream: true });
    }
  }

  /** The text from where this ASCII word last stands, or more. */
  tailFrom(word: string): string {
    if (this.encoding !== 'utf-8') return [...this.texts()].join('');
    const slices: Buffer[] = [];
    for (let at = this.packed.length; at >= 0; at--) {
      slices.unshift(this.slice(at));
      if (Buffer.concat(slices.slice(0, 2)).includes(word)) break;
    }
    const tail = Buffer.concat(slices);
    return tail.toString('latin1', Math.max(0, tail.lastIndexOf(word)));
  }

  private slice(at: number): Buffer {
    return at < this.packed.length ? inflateRawSync(this.packed[at] as Buffer) : this.last;
  }
}
