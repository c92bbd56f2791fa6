import { type Progress, withProgress } from '../../base/events.js';
import { ruleSheets } from '../cells/look-rows.js';
import { headerRow, plainCell, THIN_BORDER, textCell, WRAPPED, wrappedRow } from '../cells/workbook-cells.js';
import { standardFacts } from '../document/appearance.js';
import { TONES } from '../document/blocks.js';
import { classFacts } from '../document/classes.js';
import { signers } from '../document/facts.js';
import type { SheetContent, SheetImage, SheetRow, SheetStyle } from '../xlsx/sheet.js';
import { workbookPieces } from '../xlsx/write-workbook.js';
import {
  BLANKS,
  claimFacts,
  claimLines,
  claimTitle,
  describePlaces,
  MOST_UNITS_SHOWN,
  mapOf,
  measuringFacts,
  roundedMm,
  type SupplierClaim,
  statusOfPlace,
} from './claim.js';
import { type ClaimPicture, pictureOf } from './pictures.js';

const AT_TOP: SheetStyle = { atTop: true };
const TO_FILL_IN: SheetStyle = { ...WRAPPED, ...THIN_BORDER, paper: TONES.doubt.paper };
/** In pixels of the screen, of which a point is 4/3. */
const PICTURE_ROOM = { width: 480, height: 300 };

export async function claimWorkbook(claim: SupplierClaim, onProgress?: Progress): Promise<Iterable<Uint8Array>> {
  const sheets = [
    claimSheet(claim),
    unitSheet(claim, onProgress),
    ...placeSheets(claim, onProgress),
    ...(await pictureSheets(claim)),
    ...ruleSheets(claim.report),
  ];
  return workbookPieces(sheets, claim.report.issued);
}

function claimSheet(claim: SupplierClaim): SheetContent {
  const { report } = claim;
  const { standard } = report.rules;
  const method = [
    ['Places', describePlaces(report)],
    ...measuringFacts(claim),
    ...(standard ? standardFacts(standard).slice(1) : []),
  ];
  return {
    name: 'Claim',
    widths: [32, 100],
    rows: [
      headerRow([claimTitle(report), report.id]),
      ...claimLines(claim).map((line, at) => wrappedRow([at === 0 ? 'Claim' : 'Note', line])),
      ...[...claimFacts(claim), ...classFacts(report), ...signers(report)].map(wrappedRow),
      headerRow(['For the supplier to fill in', 'The sheet Units has the same for each unit.']),
      ...BLANKS.map((title) => [textCell(title, WRAPPED), textCell('', { ...TO_FILL_IN, height: 32 })]),
      headerRow(['Method', '']),
      ...method.map(wrappedRow),
    ],
  };
}

/** A row a finding, each with its serial, so that the sheet can be sorted and filtered. */
function unitSheet({ units, photos }: SupplierClaim, onProgress?: Progress): SheetContent {
  const blanks = BLANKS.slice(0, 3);
  function* rows(): Generator<SheetRow> {
    yield headerRow(['No.', 'Serial', 'Made', 'Class', 'Found', 'Limit', 'Places', 'Photos', ...blanks]);
    let number = 0;
    for (const { serial, made, findings } of withProgress(units, 'Writing the units of claim.xlsx', onProgress)) {
      const files = (photos.get(serial) ?? []).map(({ file }) => file).join('\n');
      number++;
      for (const { class: name, found, limit, places } of findings)
        yield [
          { value: number, style: AT_TOP },
          ...wrappedRow([serial, made, name, found, limit, places.join(', '), files]),
          ...blanks.map(() => textCell('', TO_FILL_IN)),
        ];
    }
  }
  return { name: 'Units', frozenColumns: 2, widths: [6, 22, 24, 9, 56, 30, 16, 20, 22, 36, 36], rows: rows() };
}

function placeSheets({ units }: SupplierClaim, onProgress?: Progress): SheetContent[] {
  function* rows(): Generator<SheetRow> {
    yield headerRow(['Serial', 'Place', 'What', 'x (mm)', 'y (mm)', 'x (pixel)', 'y (pixel)', 'Status']);
    for (const { serial, places } of withProgress(units, 'Writing the places of claim.xlsx', onProgress))
      for (const place of places) {
        const { name, what, x, y, pixel } = place;
        yield [serial, name, what, roundedMm(x), roundedMm(y), pixel?.[0], pixel?.[1], statusOfPlace(place)].map(
          plainCell,
        );
      }
  }
  return units.some(({ places }) => places.length > 0)
    ? [{ name: 'Places', frozenColumns: 1, widths: [22, 10, 56, 10, 10, 10, 10, 18], rows: rows() }]
    : [];
}

async function pictureSheets({ report, units, photos }: SupplierClaim): Promise<SheetContent[]> {
  const entries: { serial: string; text: string; picture?: ClaimPicture }[] = [];
  for (const unit of units.slice(0, MOST_UNITS_SHOWN)) {
    const [{ serial }, map] = [unit, mapOf(report, unit)];
    const picture = map && (await pictureOf(map));
    if (map) entries.push({ serial, text: picture ? `Map. ${map.caption}` : 'Its map is in the PDF.', picture });
    for (const photo of photos.get(serial) ?? [])
      entries.push({
        serial,
        text: `Photo ${photo.file}${photo.picture ? '' : ` is not shown: ${photo.whyNot}.`}`,
        picture: photo.picture,
      });
  }
  const images: SheetImage[] = [];
  const rows = entries.map(({ serial, text, picture }, at): SheetRow => {
    if (picture === undefined) return wrappedRow([serial, text]);
    const scale = Math.min(PICTURE_ROOM.width / picture.width, PICTURE_ROOM.height / picture.height);
    const [width, height] = [Math.ceil(scale * picture.width), Math.ceil(scale * picture.height)];
    images.push({ bytes: picture.bytes, type: picture.type, width, height, row: at + 1, column: 2 });
    return [textCell(serial, { ...WRAPPED, height: Math.max(45, 0.75 * height + 8) }), textCell(text, WRAPPED)];
  });
  const header = headerRow(['Serial', 'What', 'Picture']);
  return rows.length === 0 ? [] : [{ name: 'Pictures', widths: [22, 36, 72], rows: [header, ...rows], images }];
}
