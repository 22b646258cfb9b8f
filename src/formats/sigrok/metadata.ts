import { InputError } from '../../signal/input-error.ts';
import type { Channel } from '../format.ts';
import { quote } from '../text.ts';

export interface Metadata {
  /** The name of the member with the samples, or the stem of their numbered members. */
  readonly captureFile: string;
  readonly unitSize: number;
  /** In hertz. 0 when the file does not say. */
  readonly sampleRate: number;
  /** Each key is the channel's bit in a sample. */
  readonly channels: readonly Channel[];
}

const MAX_UNIT_SIZE = 1024;
const ESCAPES: Record<string, string> = { s: ' ', t: '\t', n: '\n', r: '\r', '\\': '\\' };

/** sigrok's spelling, in which "m" too is mega and "Hz" is optional. */
export function parseSampleRate(text: string): number | undefined {
  const match = /^(\d+(?:[.,]\d*)?)\s*([kmgtpe]?)(?:hz)?$/i.exec(text.trim());
  if (!match) return undefined;
  const exponent = match[2] ? 3 + 3 * 'kmgtpe'.indexOf(match[2].toLowerCase()) : 0;
  return Number(`${match[1].replace(',', '.')}e${exponent}`);
}

/** The keys of each [device N] section. */
function readDevices(text: string): Map<string, string>[] {
  const devices: Map<string, string>[] = [];
  let section = new Map<string, string>();
  for (const line of text.split(/[\r\n]+/).map((untrimmed) => untrimmed.trim())) {
    const equals = line.indexOf('=');
    if (line.startsWith('[')) {
      section = new Map();
      if (line.startsWith('[device')) devices.push(section);
    } else if (equals > 0) {
      const value = line.slice(equals + 1).replace(/\\([stnr\\])/g, (_, letter: string) => ESCAPES[letter]);
      section.set(line.slice(0, equals).trim(), value.trim());
    }
  }
  return devices;
}

export function parseMetadata(text: string): Metadata {
  const devices = readDevices(text);
  if (devices.length === 0) throw new InputError('its metadata describes no device.');
  const device = devices.find((keys) => keys.has('capturefile'));
  if (!device) throw new InputError('it holds no logic channels. Capture the pins with logic inputs.');
  const invalid = (key: string): InputError =>
    new InputError(
      `its metadata gives ${quote(device.get(key) ?? '')} as the ${key}, which cannot be right.`,
    );

  if (!device.has('unitsize'))
    throw new InputError('it holds no logic samples: its metadata has no unitsize.');
  const unitSize = Number(device.get('unitsize'));
  if (!Number.isInteger(unitSize) || unitSize < 1 || unitSize > MAX_UNIT_SIZE) throw invalid('unitsize');
  const sampleRate = parseSampleRate(device.get('samplerate') || '0');
  if (sampleRate === undefined || sampleRate > 1e12) throw invalid('samplerate');

  const channels: Channel[] = [];
  for (let bit = 0; bit < 8 * unitSize; bit++) {
    const name = device.get(`probe${bit + 1}`);
    if (name !== undefined) channels.push({ scope: [], name: name || `probe${bit + 1}`, key: String(bit) });
  }
  return { captureFile: device.get('capturefile') ?? '', unitSize, sampleRate, channels };
}
