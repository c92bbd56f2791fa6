import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { earlierOf, here, node, panelcheck, race, scratch, show, showEarlier } from './measure.mjs';

const out = join(scratch, 'patterns');
const clear = () => rmSync(out, { recursive: true, force: true });

function trial(panel, format) {
  const command = panelcheck('generate', '--panel', panel, '--format', format, '--out', out);
  race([command], 1, clear);
  const { files } = JSON.parse(readFileSync(join(out, 'manifest.json'), 'utf8'));
  return { command, files: files.length, bytes: files.reduce((sum, file) => sum + file.bytes, 0) };
}

const png = trial('S400DJ1-KS5', 'png');
const sharp = (manner) => node(here('peers/sharp-pngs.mjs'), out, png.files, manner);
const [ours, plain, lean, earlier] = race(
  [png.command, sharp('plain'), sharp('lean'), ...earlierOf(png.command)],
  7,
  clear,
);
show(`png, ${png.files} files, ${(png.bytes / 1e6).toFixed(1)} MB`, ours);
showEarlier(ours, earlier);
show('sharp, plain', plain, `${(plain.seconds / ours.seconds).toFixed(1)}× our time`);
show('sharp, lean', lean, `${(lean.seconds / ours.seconds).toFixed(1)}× our time`);

for (const format of ['tiff', 'bmp', 'dpx', 'ppm', 'r210', 'y4m', 'vx1', 'lvds-vesa']) {
  const { command, files, bytes } = trial(format.startsWith('lvds') ? 'V400HJ2-LE1' : 'S400DJ1-KS5', format);
  const [raw, floor, before] = race(
    [command, node(here('peers/write-bytes.mjs'), out, files, Math.round(bytes / files)), ...earlierOf(command)],
    3,
    clear,
  );
  show(
    `${format}, ${files} files, ${(bytes / 1e6).toFixed(0)} MB`,
    raw,
    `${(raw.seconds / floor.seconds).toFixed(1)}× the time of writing the bytes (${floor.seconds.toFixed(2)} s)`,
  );
  showEarlier(raw, before);
}
