import { flag, inTerminal } from '../../base/message.js';
import { describeRanges } from '../../inspect/conditions.js';
import type { Item } from '../../inspect/items.js';
import { stepOf } from '../../panel/channels.js';
import type { Panel } from '../../panel/panel.js';
import { placePoints } from '../../panel/points.js';
import { largestProbe } from '../../panel/probe.js';
import { formatLimit } from '../wording/values.js';
import { textTable } from './text-table.js';

function describeLink({ interface: link }: Panel): string {
  if (link === undefined) return '';
  return link.type === 'vx1' ? `V-by-One, ${link.lanes} lanes` : `LVDS, ${link.channels}-channel`;
}

/** A later version keeps its model, for the history's sake, so a verdict must not go out under the model alone. */
export function panelTitle({ model, version }: Panel): string {
  return version === undefined || version.number === 1 ? model : `${model} (version ${version.number})`;
}

export function describeDatasheet({ maker, datasheet = {} }: Panel): string {
  const { version, date, section } = datasheet;
  return [maker, version && `datasheet version ${version}`, date, section && `section ${section}`]
    .filter(Boolean)
    .join(', ');
}

/** Which version this is, and who confirmed it. Who checked the datasheet does not answer for a later version. */
export function describeImport({ imported, version }: Panel): string {
  const against = imported ? `, against ${imported.file} (SHA-256 ${imported.sha256})` : '';
  if (version === undefined) return imported ? `by ${imported.confirmedBy}${against}` : '';
  const own = `version ${version.number}, on ${version.date} by ${version.by}`;
  if (version.number === 1) return own + against;
  const first = imported && `Version 1 was confirmed by ${imported.confirmedBy}${against}`;
  return [own, version.reason && `Reason: ${version.reason.replace(/\.$/, '')}`, first].filter(Boolean).join('. ');
}

export function describeConditions({ conditions, timing }: Panel): string {
  return [...describeRanges(conditions), timing.frameRate && `${timing.frameRate} Hz`].filter(Boolean).join(', ');
}

export function panelList(panels: readonly Panel[]): string {
  const rows = panels.map((panel) => [
    panel.model,
    `${panel.width}×${panel.height}`,
    String(panel.bits),
    describeLink(panel),
    formatLimit(panel.limits.luminance ?? {}),
    formatLimit(panel.limits.contrast ?? {}),
    String(panel.assumed.length),
  ]);
  const table = textTable([
    ['Model', 'Pixels', 'Bits', 'Interface', 'Luminance', 'Contrast', 'Assumed values'],
    ...rows,
  ]);
  return [...table, '', inTerminal`Run "panelcheck panels MODEL" for its limits and assumptions.`, ''].join('\n');
}

/** For the points of the items that have a limit; empty if they have none. */
export function describeLargestProbe(panel: Panel, items: readonly Item[]): string {
  const used = items.flatMap(({ limited, method }) =>
    limited ? method.channels.map((channel) => stepOf(channel).point) : [],
  );
  const { mm, point } =
    largestProbe(
      panel,
      panel.points.filter(({ id }) => used.includes(id)),
    ) ?? {};
  return mm === undefined ? '' : mm === 0 ? `none fits at point ${point}` : `${mm} mm, at point ${point}`;
}

/** `mark` flags a fact whose keys are assumed. */
export function panelFacts(
  panel: Panel,
  items: readonly Item[],
  mark: (...keys: string[]) => string = () => '',
): [string, string][] {
  const { timing, activeAreaMm } = panel;
  const facts: [string, string][] = [
    ['Source', describeDatasheet(panel) + mark('datasheet')],
    ['Confirmed', describeImport(panel)],
    ['Pixels', `${panel.width}×${panel.height}, ${panel.bits} bits${mark('pixels', 'bits')}`],
    ['Active area', `${activeAreaMm.width} × ${activeAreaMm.height} mm${mark('activeAreaMm')}`],
    ['Interface', describeLink(panel) + mark('interface')],
    [
      'Timing',
      timing.totalLines && timing.clocksPerLine
        ? `${timing.totalLines} lines of ${timing.clocksPerLine} clocks a lane${mark('timing')}`
        : '',
    ],
    ['Carton', panel.cartonSize ? `${panel.cartonSize} modules` : ''],
    ['Stripe', `${panel.stripe.lines}-line, ${panel.stripe.first} first${mark('stripe')}`],
    ['Conditions', describeConditions(panel) + mark('conditions')],
    ['Largest probe', describeLargestProbe(panel, items)],
    ['Set-up', panel.setup.join(' ')],
  ];
  return facts.filter(([, value]) => value !== '');
}

export function panelText(panel: Panel, items: readonly Item[]): string {
  const mark = (...keys: string[]): string =>
    panel.assumed.some(({ key }) => keys.some((own) => `${key}.`.startsWith(`${own}.`) || own.startsWith(`${key}.`)))
      ? ' *'
      : '';
  const keysOf = (id: string): string[] => [
    `limits.${id}`,
    id,
    ...(panel.uniformity[id]?.points ?? []).map(keyOfPoint),
  ];
  const facts = [...panelFacts(panel, items, mark), ...panel.notCovered.map((row) => ['Not covered', row])];
  const limits = items.map(({ id, limit, unit, method }) => [
    id,
    ...[limit.min, limit.typ, limit.max].map((value) => String(value ?? '–')),
    unit,
    method.definition + mark(...keysOf(id), ...(id === 'responseTime' ? ['grayLevels'] : [])),
  ]);
  const points = placePoints(panel).map(({ id, x, y, xMm, yMm }) => [
    id + mark(keyOfPoint(id)),
    String(x),
    String(y),
    xMm.toFixed(1),
    yMm.toFixed(1),
  ]);
  return [
    panelTitle(panel),
    ...textTable(facts),
    '',
    ...textTable(
      [['Item', 'Min', 'Typ', 'Max', 'Unit', 'Definition'], ...limits],
      (column) => column >= 1 && column <= 3,
    ),
    '',
    ...textTable([['Point', 'x px', 'y px', 'x mm', 'y mm'], ...points], (column) => column > 0),
    '',
    panel.assumed.length === 0
      ? 'Nothing is assumed.'
      : inTerminal`* Assumed, because the datasheet does not give it. Override a key in a panel file ("panelcheck panels ${flag('new', 'FILE')}"):`,
    ...textTable(panel.assumed.map(({ key, note }) => [`  ${key}`, note])),
    '',
  ].join('\n');
}

function keyOfPoint(id: string): string {
  return /^N\d$/.test(id) ? 'grid' : `points.${id}`;
}
