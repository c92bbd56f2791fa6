import { Hono } from 'hono';
import * as z from 'zod';
import { InputError, refuse } from '../../base/problems.js';
import { compareNaturally } from '../../base/words.js';
import type { AddedFile } from '../../lot/record.js';
import { type Panel, topCode } from '../../panel/panel.js';
import { type SwitchFile, switchOf } from '../../readings/traces/switch-of.js';
import { type TraceFigure, traceFigures } from '../../report/charts/traces.js';
import { changeFile, findFile } from '../../workflow/lot/add-files.js';
import type { LotAccess, LotRequest } from '../lot-access.js';
import { author, bodyOf, lotOf } from '../request.js';
import { themedSvg } from '../themed-svg.js';

export interface TraceView {
  name: string;
  /** Left out until its name or a person says which it is. */
  is?: Omit<SwitchFile, 'file'>;
  /** It has been read, so to call it another switch is a correction. */
  counts: boolean;
}

export type TracePicture = Pick<TraceFigure, 'title' | 'caption' | 'serial' | 'doubt'> & { svg: string };

export interface TracesView {
  traces: TraceView[];
  levels: number[];
  serials: string[];
  pictures: TracePicture[];
}

/** As many as the page lists doubts. */
const MOST_PICTURES = 200;

function traceView({ name, options, unread }: AddedFile, panel: Panel): TraceView {
  try {
    const { serial, from, to } = switchOf(name, panel, options);
    return { name, is: { serial, from, to }, counts: !unread };
  } catch (error) {
    if (error instanceof InputError) return { name, counts: !unread };
    throw error;
  }
}

export function traceRoutes(station: LotAccess): Hono<LotRequest> {
  return new Hono<LotRequest>()
    .get('/traces', async (context) => {
      const { record, judge } = await station.readLot(lotOf(context));
      const { panel } = judge.criteria.opened;
      const files = [...record.files.values()].filter(({ part, role }) => part === 'traces' && role !== 'attachment');
      if (files.length === 0) return context.json<TracesView>({ traces: [], levels: [], serials: [], pictures: [] });
      const serials = [...new Set([...record.units.keys(), ...judge.files.byUnit.keys()])].sort(compareNaturally);
      const figures = judge.problems.length > 0 ? [] : traceFigures(judge.inspect().units, MOST_PICTURES).figures;
      return context.json<TracesView>({
        traces: files.map((file) => traceView(file, panel)).sort((a, b) => compareNaturally(a.name, b.name)),
        levels: [...new Set([0, ...panel.grayLevels, topCode(panel)])],
        serials,
        pictures: figures.map((figure) => {
          const { title, caption, serial, doubt } = figure;
          return { title, caption, serial, doubt, svg: themedSvg(figure) };
        }),
      });
    })
    .post('/traces/label', async (context) => {
      const label = { name: z.string(), serial: z.string(), from: z.string(), to: z.string() };
      const { name, serial, from, to, ...who } = await bodyOf(context, author.partial().extend(label));
      if (from === to) refuse('the two levels are the same', 'Choose the level before the switch, and the one after.');
      const options = { serials: [serial.trim()], order: [`${from}:${to}`] };
      await station.changeLot(lotOf(context), (lot) => {
        if (!findFile(lot, name, 'traces').unread && !(who.by && who.reason))
          refuse('this trace already counts', 'Give your name and a reason for the change.');
        switchOf(name, lot.judge.criteria.opened.panel, options);
        return changeFile(lot, name, { options, ...who }, 'traces');
      });
      return context.json({});
    });
}
