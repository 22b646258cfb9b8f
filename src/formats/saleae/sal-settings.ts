import { type DecoderSettings, decoderSettings } from '../decoder-pins.ts';
import type { Channel } from '../format.ts';
import { field, listAt } from '../loose-json.ts';

/** The name that the user gave a digital channel. Older files describe the channel in the row itself. */
export function channelName(data: unknown, number: number): string {
  const row = listAt(data, 'rowsSettings').find((candidate) => {
    const channel = field(candidate, 'channel') ?? candidate;
    const index = field(channel, 'deviceChannel') ?? field(channel, 'index');
    return field(channel, 'type') === 'Digital' && index === number;
  });
  const name = field(row, 'name');
  return (typeof name === 'string' && name.trim()) || `Channel ${number}`;
}

/** Where Logic's own time axis has its zero, in seconds from the first sample. */
export function timeZero(data: unknown): number {
  const trigger = field(data, 'digitalTriggerTime');
  const isFromTrigger = field(data, 'timeManager', 't0', 'type') === 'trigger';
  return isFromTrigger && typeof trigger === 'number' && trigger > 0 ? trigger : 0;
}

export function spiAnalyzer(data: unknown, channels: readonly Channel[]): DecoderSettings {
  const analyzer = listAt(data, 'analyzers').find((candidate) => field(candidate, 'type') === 'SPI');
  const setting = (title: string): unknown => {
    const entry = listAt(analyzer, 'settings').find((candidate) => field(candidate, 'title') === title);
    return field(entry, 'setting', 'value');
  };
  const numbers = { cs: setting('Enable'), sck: setting('Clock'), si: setting('MOSI'), so: setting('MISO') };
  return decoderSettings(channels, numbers, setting('Enable Line') === 1);
}
