// Binary capture files, made in memory, and a way to read every channel of one.
import { fileFromBytes } from '../../src/formats/capture-file.ts';
import { detectFormat } from '../../src/formats/detect.ts';
import type { Source } from '../../src/formats/format.ts';
import { webInflate } from '../../src/formats/inflate.ts';
import { InputError } from '../../src/signal/input-error.ts';
import { wave, zip } from './capture-files.ts';

type Bytes = ArrayLike<number> | string;

export function join(...parts: Bytes[]) {
  return Uint8Array.from(
    parts.flatMap((part) => Array.from(typeof part === 'string' ? new TextEncoder().encode(part) : part)),
  );
}

export const le = (value: number, size = 8) =>
  Array.from({ length: size }, (_, i) => Math.floor(value / 256 ** i) % 256);
export const f64 = (...values: number[]) => new Uint8Array(Float64Array.from(values).buffer);
export const f32 = (...values: number[]) => new Uint8Array(Float32Array.from(values).buffer);

type Options = Partial<Omit<Source, 'file'>> & { name?: string };

export async function openBytes(bytes: Uint8Array, { name = 'capture', ...options }: Options = {}) {
  const file = fileFromBytes(bytes, name);
  const { format, contents } = await detectFormat(file);
  return format.open({ file, chunkSize: 1 << 20, inflate: webInflate, ...options }, contents);
}

/** Every bit of every channel, by its full name: logic as `wave` spells it, and voltages as a list. */
export async function readAll(bytes: Uint8Array, unit = 1000, options: Options = {}) {
  const opened = await openBytes(bytes, options);
  const wires = opened.channels.flatMap((channel) => {
    const [left, right] = channel.range ?? [0, 0];
    return Array.from({ length: Math.abs(left - right) + 1 }, (_, bit) => {
      const index = channel.range ? `[${right + Math.sign(left - right) * bit}]` : '';
      return { channel, bit, name: [...channel.scope, channel.name].join('.') + index };
    });
  });
  const waves: Record<string, string> = {};
  let recording;
  do {
    const group = wires.splice(0, 8);
    recording = await opened.read(group, () => undefined);
    recording.signals.forEach((signal, i) => {
      waves[group[i].name] = 'volts' in signal ? signal.volts.join(' ') : wave(signal, unit);
    });
  } while (wires.length > 0);
  return { ...recording, span: [recording.start / unit, recording.end / unit], waves, opened };
}

/** The message of the InputError that reading ends in. */
export async function refusalOf(bytes: Uint8Array, options: Options = {}) {
  const outcome = await readAll(bytes, 1, options).catch((error) => error);
  if (outcome instanceof InputError) return outcome.message;
  throw outcome instanceof Error ? outcome : new Error('The file was read.');
}

/** Reads each file, lets no error but a refusal pass, and gives the results of those that were read. */
export async function survivors(files: Iterable<Uint8Array>) {
  const results = [];
  for (const file of files) {
    const outcome = await readAll(file).catch((error) =>
      error instanceof InputError ? undefined : Promise.reject(error),
    );
    if (outcome) results.push(outcome);
  }
  return results;
}

export const withEachByteDamaged = (file: Uint8Array) =>
  Array.from(file, (byte, at) => file.with(at, byte ^ (1 << (at % 8))));
export const cutAtEachByte = (file: Uint8Array) => Array.from(file, (_, at) => file.slice(0, at));

/** `wave`'s spelling of a list of levels, one for each unit of time. */
export function waveOfSamples(levels: (number | string)[], zero = 0) {
  const changes = levels.flatMap((level, i) =>
    i > 0 && level !== levels[i - 1] ? `${i - zero}:${level}` : [],
  );
  return [levels[0], ...changes].join(' ');
}

export const saleaePrefix = (version: number, type: number) => join('<SALEAE>', le(version, 4), le(type, 4));

function salRun(length: number) {
  const groups = [];
  let value = length - 1;
  for (; value >= 64; value = Math.floor(value / 128))
    groups.unshift((value % 128) | (groups.length ? 0x80 : 0));
  return [value | (groups.length ? 0x40 : 0), ...groups];
}

interface SalBlock {
  start: number;
  level: number;
  runs: number[];
  end?: number;
  bytes?: number[];
}

/** A channel of a .sal file, at 1 MS/s. */
export function salChannel(version: number, blocks: SalBlock[], kept?: [number, number]) {
  const packed = blocks.map(({ start, level, runs, bytes = runs.flatMap(salRun), end }) => {
    end ??= runs.reduce((sum, run) => sum + run, start);
    if (version > 1) return join(le(start), le(end), le(level, 2), le(bytes.length), bytes);
    const index = join(le(2), le(0, 16), le(level, 4), le(0, 16), le(1 - level, 4));
    return join(...[start, end, end - start, 1e6, 1, bytes.length].map((n) => le(n)), bytes, index);
  });
  const range = kept ? join([1], le(kept[0]), [1], le(kept[1])) : [0, 0];
  return join(saleaePrefix(version, 100), [1], f64(1e6), le(0, 16), range, le(blocks.length), ...packed);
}

export const salFile = (channel: Uint8Array, data: object = {}) =>
  zip({ 'meta.json': JSON.stringify({ version: 16, data }), 'digital-3.bin': channel });

/** One channel of a Kingst file. The last position is the count of samples. */
export const kvdatTrack = (channel: number, level: number, ...positions: number[]) =>
  join(
    [0x23, 0x23, 0x44, 0, channel, level, 0, 0],
    le(positions.length),
    ...positions.map((at) => le(at, 5)),
  );

export const kvdatFile = ({ settings = '', samples = 0, rate = 1e6, trigger = 0 }, ...tracks: Uint8Array[]) =>
  join(`<?xml version="1.0"?>${settings}kvdat\0\0\0`, le(samples), le(rate), le(trigger), le(16), ...tracks);
