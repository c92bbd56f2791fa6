import { basename } from 'node:path';
import type { Progress, Warn } from '../base/events.js';
import { misfitFinder } from '../inspect/doubts/look.js';
import type { Result } from '../inspect/result.js';
import type { Panel } from '../panel/panel.js';
import type { ReadOptions } from '../readings/context.js';
import { type ReadJob, readFiles } from '../readings/read-files.js';
import type { Source } from '../readings/reading.js';
import { ReadingStore } from '../readings/store.js';
import { defaultWorksheet, type OpenPanel } from './open-panel.js';

export interface GatherOptions extends ReadOptions {
  /** A folder of oscilloscope files, named `<serial>_<from>_<to>.csv`. */
  traces?: string;
  /** Earlier readings of the same serials. */
  baseline?: string;
  onProgress?: Progress;
}

export interface Gathered {
  store: ReadingStore;
  baseline?: ReadingStore;
  inputs: Result['inputs'];
}

export function asInputs(role: string, sources: readonly (Source | undefined)[]): Result['inputs'] {
  return sources.flatMap((source) => (source === undefined ? [] : { file: source.file, role, sha256: source.sha256 }));
}

/** Reads the lot's files, its traces and its baseline. */
export async function gather(
  files: readonly string[],
  opened: OpenPanel,
  options: GatherOptions,
  warn: Warn,
): Promise<Gathered> {
  const { panel } = opened;
  const { traces, onProgress } = options;
  const worksheet = defaultWorksheet(opened);
  const into = (target: ReadingStore): ReadJob => ({
    panel,
    options,
    worksheet,
    warn,
    onProgress,
    emit: target.add.bind(target),
    doubt: (found) => target.fileDoubts.push(found),
    findMisfit: misfitFinder(panel),
  });
  const store = new ReadingStore();
  const read = files.length === 0 && traces !== undefined ? [] : await readFiles(files, into(store));
  const timed =
    traces === undefined
      ? []
      : await (await import('../readings/traces/read-traces.js')).readTraces(traces, into(store));
  const inputs = [
    ...asInputs('readings', read),
    ...asInputs('trace', timed),
    ...asInputs('panel', panelSources(panel)),
  ];
  if (options.baseline === undefined) return { store, inputs };

  const baseline = new ReadingStore();
  const earlier = await readFiles([options.baseline], { ...into(baseline), secondary: true });
  if (earlier.some(({ sha256 }) => read.some((source) => source.sha256 === sha256))) {
    warn('The baseline is a copy of the readings, so it shows no drift. Give --baseline the earlier file.');
  }
  return { store, baseline, inputs: [...inputs, ...asInputs('baseline', earlier)] };
}

/** Where the package is installed means nothing to a report's reader. */
function panelSources({ sources }: Panel): Source[] {
  return sources.map(({ file, sha256, builtIn }) => ({
    file: builtIn ? `${basename(file)} (built in)` : file,
    sha256,
  }));
}
