import { getDocumentProxy } from 'unpdf';
import { characterMap } from '../datasheet/pdf/character-maps.js';

// This file is a bundle of its own, which only the panel form loads: PDF.js is many times the size of the page.

const MOST_IMAGE_PIXELS = 50e6;
const MOST_CANVAS_SIDE = 8000;

export type DrawPage = (page: number, width: number) => Promise<HTMLCanvasElement>;

export async function openPdf(data: ArrayBuffer): Promise<{ draw: DrawPage; close(): void }> {
  const options = {
    verbosity: 0,
    isEvalSupported: false,
    useWasm: false,
    useWorkerFetch: false,
    cMapPacked: false,
    maxImageSize: MOST_IMAGE_PIXELS,
    // Nothing is fetched: all that PDF.js may ask for is a character map.
    BinaryDataFactory: class {
      async fetch({ filename }: { filename: string }): Promise<Uint8Array> {
        return new TextEncoder().encode(characterMap(filename));
      }
    },
  };
  const pdf = await getDocumentProxy(new Uint8Array(data), options);
  return {
    async draw(number, width) {
      const page = await pdf.getPage(number);
      const size = page.getViewport({ scale: 1 });
      const viewport = page.getViewport({ scale: Math.min(width / size.width, MOST_CANVAS_SIDE / size.height) });
      const canvas = Object.assign(document.createElement('canvas'), {
        width: viewport.width,
        height: viewport.height,
      });
      await page.render({ canvas, viewport }).promise;
      return canvas;
    },
    close: () => void pdf.destroy(),
  };
}
