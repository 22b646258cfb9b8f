import { checkChannels } from '../../signal/capacity.ts';
import { InputError } from '../../signal/input-error.ts';
import { quote } from '../../signal/quote.ts';
import { SECOND } from '../../signal/time.ts';
import type { Channel } from '../format.ts';
import { iniSections } from '../ini.ts';
import { parseSampleRate } from '../sample-rate.ts';

interface Metadata {
  /** The name of the member with the samples, or the stem of their numbered members. */
  readonly captureFile: string;
  readonly unitSize: number;
  /** In hertz. 0 when the file does not say. */
  readonly sampleRate: number;
  /** Each key is the channel's bit in a sample. */
  readonly logic: readonly Channel[];
  /** Each key is the stem of the channel's numbered members. */
  readonly analog: readonly Channel[];
}

const MAX_UNIT_SIZE = 1024;

function analogChannels(device: ReadonlyMap<string, string>): Channel[] {
  return [...device].flatMap(([key, name]): Channel[] => {
    const number = /^analog(\d+)$/.exec(key)?.[1];
    return number ? [{ scope: [], name: name || key, key: `analog-1-${number}`, analog: true }] : [];
  });
}

export function parseMetadata(text: string): Metadata {
  const devices = iniSections(text, '[device');
  if (devices.length === 0) throw new InputError('its metadata describes no device.');
  const device =
    devices.find((keys) => keys.has('capturefile')) ??
    devices.find((keys) => analogChannels(keys).length > 0);
  if (!device) throw new InputError('it holds no logic channels, and no analog ones.');
  const invalid = (key: string): InputError =>
    new InputError(
      `its metadata gives ${quote(device.get(key) ?? '')} as the ${key}, which cannot be right.`,
    );

  const analog = analogChannels(device);
  if (!device.has('unitsize') && analog.length === 0)
    throw new InputError('it holds no logic samples: its metadata has no unitsize.');
  const unitSize = Number(device.get('unitsize') ?? 1);
  if (!Number.isInteger(unitSize) || unitSize < 1 || unitSize > MAX_UNIT_SIZE) throw invalid('unitsize');
  const sampleRate = parseSampleRate(device.get('samplerate') || '0');
  if (sampleRate === undefined || sampleRate > SECOND) throw invalid('samplerate');

  const logic: Channel[] = [];
  for (let bit = 0; device.has('unitsize') && bit < 8 * unitSize; bit++) {
    const name = device.get(`probe${bit + 1}`);
    if (name !== undefined) logic.push({ scope: [], name: name || `probe${bit + 1}`, key: String(bit) });
  }
  checkChannels(logic.length + analog.length);
  return { captureFile: device.get('capturefile') ?? '', unitSize, sampleRate, logic, analog };
}
