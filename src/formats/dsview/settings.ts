import { checkChannels } from '../../signal/capacity.ts';
import { InputError } from '../../signal/input-error.ts';
import { quote } from '../../signal/quote.ts';
import { type DecoderSettings, decoderSettings } from '../decoder-pins.ts';
import type { Channel } from '../format.ts';
import { iniSections } from '../ini.ts';
import { field, listAt, parseJson } from '../loose-json.ts';
import { parseSampleRate } from '../sample-rate.ts';

export interface DsviewHeader {
  readonly version: number;
  /** In hertz. 0 when the file does not say. */
  readonly sampleRate: number;
  readonly samples: number | undefined;
  readonly blocks: number | undefined;
  /** Each key is the probe's number. */
  readonly channels: readonly Channel[];
}

export function parseHeader(text: string): DsviewHeader {
  const sections = [...iniSections(text, '[version]'), ...iniSections(text, '[header]')];
  const keys = new Map(sections.flatMap((section) => [...section]));
  const invalid = (key: string): InputError =>
    new InputError(`its header gives ${quote(keys.get(key) ?? '')} as the ${key}, which cannot be right.`);
  const count = (key: string): number | undefined => {
    const value = keys.get(key);
    if (value !== undefined && !/^\d{1,15}$/.test(value)) throw invalid(key);
    return value === undefined ? undefined : Number(value);
  };

  const version = count('version') ?? 1;
  if (version < 1 || version > 3) {
    throw new InputError(
      `it is a DSView file of version ${version}. Versions 1 to 3 are read. In DSView, export it as VCD or CSV.`,
    );
  }
  if (count('device mode')) {
    throw new InputError(
      "it was saved in DSView's oscilloscope or data acquisition mode, which cannot be read. Export it as CSV.",
    );
  }
  const sampleRate = parseSampleRate(keys.get('samplerate') || '0');
  if (sampleRate === undefined) throw invalid('samplerate');
  const channels: Channel[] = [];
  for (const [key, name] of keys) {
    const number = /^probe(\d+)$/.exec(key)?.[1];
    if (number) checkChannels(channels.push({ scope: [], name: name || number, key: number }));
  }
  if (channels.length === 0)
    throw new InputError('its header names no probes, as that of a DSView file does.');
  return { version, sampleRate, samples: count('total samples'), blocks: count('total blocks'), channels };
}

export function spiDecoder(text: string, channels: readonly Channel[]): DecoderSettings {
  const decoder = listAt(parseJson(text)).find((candidate) => {
    const id = field(candidate, 'id');
    return typeof id === 'string' && /^(\d:)?spi$/.test(id);
  });
  const probe = (role: string): unknown =>
    listAt(decoder, 'channel')
      .map((entry) => field(entry, role))
      .find((number) => number !== undefined);
  const numbers = { cs: probe('cs'), sck: probe('clk'), si: probe('mosi'), so: probe('miso') };
  return decoderSettings(channels, numbers, field(decoder, 'options', 'cs_polarity') === 'active-high');
}
