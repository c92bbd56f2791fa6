import { statSync } from 'node:fs';
import { tryFile } from '../base/file-errors.js';
import { refuse } from '../base/problems.js';
import { readBytes } from '../lot/folder.js';
import { isJpegOrPng, loadSharp } from '../report/claim/pictures.js';

export const MOST_LOGO_MB = 10;
const MOST_PIXELS = 50_000_000;
/** 300 dots an inch, at the size that the PDF gives it. */
const ROOM = { width: 640, height: 240 };
/** Every ledger holds the logo whole. */
const MOST_KEPT_BYTES = 48_000;
const SAVE_AGAIN = 'Open it in a picture program, save it as PNG or JPEG, and choose that file.';

function checkSize(size: number, file: string): void {
  if (size > MOST_LOGO_MB * 2 ** 20)
    refuse(`it is over the limit of ${MOST_LOGO_MB} MB for a logo`, 'Choose a smaller picture.', { file });
}

/** Decoded whole, and written anew as a small PNG on white. A report is never given the user's own bytes. */
export async function prepareLogo(file: string, bytes: Buffer): Promise<Buffer> {
  checkSize(bytes.length, file);
  if (!isJpegOrPng(bytes)) refuse('it is not a PNG or JPEG picture', SAVE_AGAIN, { file });
  const sharp =
    loadSharp() ?? refuse('pictures cannot be read on this computer', 'Install panelcheck again.', { file });
  const damaged = (): never => refuse('the picture is damaged', SAVE_AGAIN, { file });
  const { width, height } = await sharp(bytes, { limitInputPixels: false }).metadata().catch(damaged);
  if (width * height > MOST_PIXELS)
    refuse('it is over the limit of 50 million pixels for a logo', 'Choose a smaller picture.', { file });
  for (let scale = 1; ; scale *= 0.8) {
    const png = await sharp(bytes, { failOn: 'error' })
      .rotate()
      .resize(Math.round(scale * ROOM.width), Math.round(scale * ROOM.height), {
        fit: 'inside',
        withoutEnlargement: true,
      })
      .flatten({ background: '#ffffff' })
      .png({ palette: true, effort: 4 })
      .toBuffer()
      .catch(damaged);
    if (png.length > MOST_KEPT_BYTES) continue;
    if ((await sharp(png).stats()).channels.every(({ min }) => min > 245))
      refuse('the logo is white, and would not show on paper', 'Choose one that is made for a white page.', { file });
    return png;
  }
}

export async function readLogo(file: string): Promise<Buffer> {
  checkSize(tryFile('read', file, () => statSync(file)).size, file);
  return prepareLogo(file, readBytes(file));
}
