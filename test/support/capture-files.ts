// Small capture files, made in memory.
import { strToU8, zipSync } from 'fflate';
import { fileFromBytes } from '../../src/formats/capture-file.ts';
import { type ReadOptions, readCapture } from '../../src/formats/read-capture.ts';
import { InputError } from '../../src/signal/input-error.ts';
import type { Signal } from '../../src/signal/signal.ts';

type Content = string | Uint8Array;

const bytesOf = (content: Content) => (typeof content === 'string' ? strToU8(content) : content);

export const latin1 = (text: string) => Uint8Array.from(text, (character) => character.charCodeAt(0));
export const utf16 = (text: string) =>
  new Uint8Array(Uint16Array.from(text, (character) => character.charCodeAt(0)).buffer);

export function read(content: Content, options: ReadOptions = {}, name = 'capture') {
  return readCapture([fileFromBytes(bytesOf(content), name)], options);
}

/** The InputError that reading ends in. */
export async function refusal(...args: Parameters<typeof read>) {
  const outcome = await read(...args).catch((error) => error);
  if (outcome instanceof InputError) return outcome;
  throw outcome instanceof Error ? outcome : new Error('The file was read.');
}

/** "1 50:0 70:z": the first level, then each change with its time in `unit` picoseconds. */
export function wave(signal: Signal | undefined, unit = 1000) {
  const { initial, times, levels } = signal!;
  return ['01xz'[initial], ...[...times].map((time, i) => `${time / unit}:${'01xz'[levels[i]]}`)].join(' ');
}

export function zip(members: Record<string, Content>, level: 0 | 6 = 6) {
  const files = Object.entries(members).map(([name, content]) => [name, bytesOf(content)]);
  return zipSync(Object.fromEntries(files), { level, mtime: '2020-01-01' });
}

/** The members of a sigrok session that hold its settings. An undefined value leaves its key out. */
export function sigrokSettings(keys: Record<string, string | number | undefined> = {}) {
  const device = {
    capturefile: 'logic-1',
    samplerate: '1 MHz',
    probe1: 'CS#',
    probe2: 'CLK',
    unitsize: 1,
    ...keys,
  };
  const lines = Object.entries(device).flatMap(([key, value]) =>
    value === undefined ? [] : `${key}=${value}\n`,
  );
  return { version: '2', metadata: `[global]\nsigrok version=0.5.2\n\n[device 1]\n${lines.join('')}` };
}

/** A VCD in which ! is CS and " is SCK. The body starts on line 5, unless `header` has more lines than one. */
export function vcdText(body: string, header = '$timescale 1 ns $end') {
  return `${header}\n$var wire 1 ! cs $end\n$var wire 1 " sck $end\n$enddefinitions $end\n${body}`;
}
