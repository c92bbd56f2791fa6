import { BROWSER_BITS, type Picture, type WindowState } from '../../devices/sources/browser.js';
import type { Size } from '../../panel/panel.js';
import { changeDepth } from '../../pattern/coding.js';
import { everyRow, rasterise } from '../../pattern/raster.js';
import { oncePerRow, samplesOf } from '../../pattern/row.js';
import type { Corner } from './corner.js';

const OPAQUE = 255;

/** The same rows that the pattern files are made of. */
function imageOf(picture: Picture): ImageData {
  const { width, height, bits, shapes } = picture;
  const codes = Uint16Array.from({ length: 2 ** bits }, (_, code) => changeDepth(code, bits, BROWSER_BITS));
  const image = new ImageData(width, height);
  const pixelsOf = oncePerRow((row) => {
    const samples = samplesOf(row);
    return Uint8Array.from({ length: 4 * width }, (_, at) =>
      at % 4 === 3 ? OPAQUE : (samples[at - (at >> 2)] as number),
    );
  });
  for (const [y, row] of everyRow(rasterise(shapes, picture, codes)).entries())
    image.data.set(pixelsOf(row), 4 * width * y);
  return image;
}

const nextFrame = (): Promise<number> => new Promise(requestAnimationFrame);

/** A canvas that fills the window, with one of its pixels to each of the display's. */
export class Surface {
  private size: Size = { width: 0, height: 0 };
  private picture: Picture | undefined;
  private image: ImageData | undefined;
  private isIntact = false;
  /** Settles once the size is known. */
  readonly measured: Promise<void>;

  constructor(
    private readonly canvas: HTMLCanvasElement,
    private readonly onChange: () => void,
  ) {
    this.measured = new Promise((resolve) => {
      const observer = new ResizeObserver(([entry]) => {
        this.resize(entry as ResizeObserverEntry);
        resolve();
      });
      // Safari cannot count device pixels, and is left with the product of two rounded numbers.
      const counts = 'devicePixelContentBoxSize' in ResizeObserverEntry.prototype;
      observer.observe(canvas, { box: counts ? 'device-pixel-content-box' : 'content-box' });
    });
    document.addEventListener('visibilitychange', () => {
      this.keepAwake();
      this.disturb();
    });
    this.keepAwake();
  }

  get state(): WindowState {
    return { ...this.size, isVisible: !document.hidden, isIntact: this.isIntact };
  }

  /** Done once the frame that holds it has been sent to the display. */
  async show(picture: Picture): Promise<void> {
    this.picture = picture;
    this.isIntact = this.paint();
    // A hidden window is given no frames.
    if (!document.hidden) await nextFrame().then(nextFrame);
  }

  /** Something has been drawn over the picture, so no meter may read it until it is shown anew. */
  spoil(): void {
    this.isIntact = false;
  }

  /** The picture's largest 8-bit code in a corner of this share of each side; undefined unless it is all one colour. */
  plainLevel({ isRight, isLow }: Corner, share: number): number | undefined {
    if (this.image === undefined) return undefined;
    const { data, width, height } = this.image;
    const pixels = new Uint32Array(data.buffer);
    const [across, down] = [Math.ceil(share * width), Math.ceil(share * height)];
    const first = (isLow ? height - down : 0) * width + (isRight ? width - across : 0);
    for (let start = first; start < first + down * width; start += width)
      if (pixels.subarray(start, start + across).some((pixel) => pixel !== pixels[first])) return undefined;
    return Math.max(...data.subarray(4 * first, 4 * first + 3));
  }

  private resize({ devicePixelContentBoxSize, contentRect }: ResizeObserverEntry): void {
    const [box] = devicePixelContentBoxSize ?? [];
    const width = box?.inlineSize ?? Math.round(contentRect.width * devicePixelRatio);
    const height = box?.blockSize ?? Math.round(contentRect.height * devicePixelRatio);
    this.size = { width, height };
    Object.assign(this.canvas, this.size);
    this.paint();
    this.disturb();
  }

  /** A picture is never scaled: it is drawn exactly, or not at all. */
  private paint(): boolean {
    const { picture, size, canvas } = this;
    if (picture?.width !== size.width || picture.height !== size.height) return false;
    this.image = imageOf(picture);
    canvas.getContext('2d', { alpha: false })?.putImageData(this.image, 0, 0);
    return true;
  }

  private disturb(): void {
    this.isIntact = false;
    this.onChange();
  }

  /** The lock ends whenever the window is hidden. Without one, a screen that sleeps fails the next proof. */
  private keepAwake(): void {
    if (!document.hidden) navigator.wakeLock?.request('screen').catch(() => {});
  }
}
