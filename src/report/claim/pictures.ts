import { createRequire } from 'node:module';
import type Sharp from 'sharp';
import type { Figure } from '../charts/figure.js';
import { svgOf } from '../formats/html.js';

export interface ClaimPicture {
  bytes: Buffer;
  type: 'image/jpeg' | 'image/png';
  /** In pixels. */
  width: number;
  height: number;
}

/** One that is not shown is still named, with why. */
export type Photo = { file: string } & ({ picture: ClaimPicture } | { picture?: undefined; whyNot: string });

/** In pixels: a dot still shows, and the claim can still be sent by mail. */
const LONGEST_SIDE = 1600;
const PHOTO_FORMATS = ['jpeg', 'png', 'webp', 'tiff', 'gif', 'heif'];
const PIXELS_A_POINT = 3;

/** By require, since sharp's module form does not parse on the earliest Node 20. Its native part may be absent too. */
export function loadSharp(): typeof Sharp | undefined {
  try {
    return createRequire(import.meta.url)('sharp');
  } catch {
    return undefined;
  }
}

/** Decoded whole and written anew: upright, and without the camera's notes, such as where it was taken. */
export async function preparePhoto(file: string, bytes: Buffer): Promise<Photo> {
  const sharp = loadSharp();
  if (sharp === undefined) return { file, whyNot: 'pictures cannot be read on this computer' };
  const unread = { file, whyNot: 'it is damaged, or not a JPEG or PNG picture' };
  try {
    const image = sharp(bytes, { failOn: 'error' });
    if (!PHOTO_FORMATS.includes((await image.metadata()).format)) return unread;
    const { data, info } = await image
      .rotate()
      .resize(LONGEST_SIDE, LONGEST_SIDE, { fit: 'inside', withoutEnlargement: true })
      .flatten({ background: '#ffffff' })
      .jpeg({ quality: 85, chromaSubsampling: '4:4:4' })
      .toBuffer({ resolveWithObject: true });
    return { file, picture: { bytes: data, type: 'image/jpeg', width: info.width, height: info.height } };
  } catch {
    return unread;
  }
}

/** A workbook takes no drawing. Undefined if pictures cannot be made on this computer. */
export async function pictureOf(figure: Figure): Promise<ClaimPicture | undefined> {
  const [width, height] = [figure.width, figure.height].map((points) => Math.round(points * PIXELS_A_POINT)) as [
    number,
    number,
  ];
  const head = `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" font-family="sans-serif" `;
  const svg = Buffer.from(svgOf(figure).text.replace('<svg ', head));
  const bytes = await loadSharp()?.(svg)
    .flatten({ background: '#ffffff' })
    .png()
    .toBuffer()
    .catch(() => undefined);
  return bytes && { bytes, type: 'image/png', width, height };
}

/** They are all that a PDF can take in. */
export function isJpegOrPng(bytes: Uint8Array): boolean {
  return /^(ffd8ff|89504e47)/.test(Buffer.from(bytes.subarray(0, 4)).toString('hex'));
}
