import { quote, refuse } from '../../base/problems.js';
import type { Author } from '../../lot/entries.js';
import { keyOf } from '../../lot/record.js';
import { isJpegOrPng } from '../../report/claim/pictures.js';
import { addBytes } from '../../workflow/lot/add-files.js';
import type { Lot } from '../../workflow/lot/lot.js';

/** Keeps it as an attachment of the lot, and enters which unit it shows. */
export async function attachPhoto(
  lot: Lot,
  serial: string,
  name: string,
  bytes: Uint8Array,
  author: Author,
): Promise<void> {
  if (!isJpegOrPng(bytes))
    refuse(`${quote(name)} is not a JPEG or PNG picture`, 'Save the photo as JPEG, and add it again.');
  const kept = await addBytes(lot, 'files', name, bytes, { role: 'attachment', ...author });
  const file = keyOf({ part: 'files', name: kept });
  await lot.change(() => {
    if (!lot.record.looks.get(serial)?.photos.includes(file)) lot.enter({ kind: 'photo', serial, file, ...author });
  });
}
