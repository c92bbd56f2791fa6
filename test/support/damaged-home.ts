import { appendFileSync, cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { TERMINAL } from '../../src/base/message.js';
import { Lot } from '../../src/workflow/lot/lot.js';
import { folder } from './scratch.js';

const OLDER = 'test/fixtures/released/station/home/terminal';
const PANEL_COPY = 'panel/S400DJ1-KS5.yaml';

const remove = (name) => (lot) => rmSync(join(lot, name));
const add = (name, text) => (lot) => appendFileSync(join(lot, name), text);
const edit = (name, from, to) => (lot) =>
  writeFileSync(join(lot, name), readFileSync(join(lot, name), 'utf8').replace(from, to));
const breakYaml = (name) => edit(name, /^/, 'a: b: [\n');
const breakLedger = edit('ledger.jsonl', 'Z9', 'Z8');

/** By the folder's name, which begins with the lot's `schemaVersion`. */
const DAMAGE = {
  '1 lot file broken': [breakYaml('lot.yaml')],
  '1 lot file gone': [remove('lot.yaml')],
  '1 lot file with an unknown key': [edit('lot.yaml', /^/, 'colour: red\n')],
  '1 panel broken': [breakYaml(PANEL_COPY)],
  '1 panel gone': [remove(PANEL_COPY)],
  '1 meter broken': [breakYaml('meter.yaml')],
  '1 readings broken': [edit('readings.csv', /white,5,[\d.]+/, 'white,5,bright')],
  '1 added file broken': [add('files/new.csv', 'serial,pattern,point,Lv\nB1,white,5,bright\n')],
  '2 lot file broken': [breakYaml('lot.yaml')],
  '2 lot file gone': [remove('lot.yaml')],
  '2 panel gone': [remove(PANEL_COPY)],
  '2 readings edited': [edit('readings.csv', /white,5,[\d.]+/, 'white,5,999')],
  '2 added file edited': [add('files/power.csv', '\n\n')],
  '2 ledger edited': [breakLedger],
  '2 ledger of a later release': [edit('ledger.jsonl', '"settings"', '"unheard-of"')],
  '2 ledger gone': [remove('ledger.jsonl')],
  '2 ledger and lot file broken': [breakLedger, breakYaml('lot.yaml')],
  '2 sound': [],
};

/** A HOME with one lot for each kind of damage, a sound one, and half of a lone report. */
export async function damagedHome() {
  const [home, newer] = [folder(), folder()];
  cpSync(OLDER, newer, { recursive: true });
  const lot = await Lot.open(newer, { frontEnd: TERMINAL });
  await lot.change(() => lot.enter({ kind: 'scan', serials: ['Z9'] }));
  lot.close();
  for (const [name, steps] of Object.entries(DAMAGE)) {
    cpSync(name.startsWith('1') ? OLDER : newer, join(home, name), { recursive: true });
    for (const step of steps) step(join(home, name));
  }
  mkdirSync(join(home, 'old'));
  writeFileSync(join(home, 'old/report.json'), '{"schemaVersion": 1, "pan');
  return home;
}
