import type { ScopeTrace } from '../../../waveform/samples.js';
import type { ReadOptions } from '../../context.js';
import { InputBytes } from '../../text/bytes.js';
import { readText } from '../../text/read-text.js';
import { scopeSeparator } from './cells.js';
import { channelsOf } from './channels.js';
import { chooseChannel } from './choose-channel.js';
import { SampleRows } from './sample-rows.js';

/** The light sensor's samples, from an oscilloscope's text file. */
export async function readScope(file: string, options: ReadOptions): Promise<{ trace: ScopeTrace; sha256: string }> {
  const input = new InputBytes(file);
  let reader: SampleRows | undefined;
  await readText(input, options.encoding, (head) => {
    const separator = scopeSeparator(head);
    reader = new SampleRows(separator === undefined);
    return { separator, reader };
  }).finally(() => input.close());
  const channels = channelsOf(file, reader?.tables ?? []);
  return { trace: chooseChannel(file, channels, options.channel), sha256: input.sha256() };
}
