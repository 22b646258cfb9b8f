// Writes the same traffic in each format, at any size.
import { closeSync, mkdirSync, openSync, readFileSync, writeFileSync, writeSync } from 'node:fs';
import { join as joinPath } from 'node:path';
import { gzipSync } from 'node:zlib';
import { f64, join, le, salChannel, saleaePrefix } from '../support/binary-files.ts';
import { sigrokSettings, zip } from '../support/capture-files.ts';
import { run } from '../support/cli.ts';
import { CHANNELS, IDLE, playTraffic, SAMPLE_NS } from './traffic.ts';

const bitOf = (word: number, bit: number) => (word >> bit) & 1;

function writeText(
  path: string,
  edges: number,
  head: string,
  line: (ns: number, word: number, changed: number) => string,
) {
  const file = openSync(path, 'w');
  let [text, before] = [head + line(0, IDLE, 15), IDLE];
  const samples = playTraffic(edges, (sample, word) => {
    text += line(sample * SAMPLE_NS, word, word ^ before);
    before = word;
    if (text.length < 2 ** 20) return;
    writeSync(file, text);
    text = '';
  });
  writeSync(file, text + line(samples * SAMPLE_NS, before, 0));
  closeSync(file);
  return path;
}

const VCD_IDS = '!"#$';
const VCD_VARIABLES = CHANNELS.map((name, bit) => `$var wire 1 ${VCD_IDS[bit]} ${name} $end\n`).join('');
const VCD_DECLARATIONS = `$timescale 1 ns $end\n${VCD_VARIABLES}$enddefinitions $end\n`;

function vcdChanges(word: number, changed: number) {
  let text = '';
  for (let bit = 0; bit < 4; bit++) if (bitOf(changed, bit)) text += `${bitOf(word, bit)}${VCD_IDS[bit]}\n`;
  return text;
}

export function writeVcd(path: string, edges: number) {
  const head = `$comment Acquisition with 4/4 channels at 100 MHz $end\n${VCD_DECLARATIONS}`;
  return writeText(path, edges, head, (ns, word, changed) => `#${ns}\n${vcdChanges(word, changed)}`);
}

/** As a simulator dumps it: the data follows the fall of SCK after a delay, under a stamp of its own. */
export function writeSimulatorVcd(path: string, edges: number) {
  const head = `$version Icarus Verilog $end\n${VCD_DECLARATIONS}`;
  return writeText(path, edges, head, (ns, word, changed) => {
    const [control, data] = [changed & 3, changed & 12];
    return `#${ns}\n${vcdChanges(word, control)}${data ? `#${ns && ns + 3}\n${vcdChanges(word, data)}` : ''}`;
  });
}

function samplesOf(edges: number) {
  const samples = new Uint8Array(playTraffic(edges, () => undefined));
  let [from, level] = [0, IDLE];
  playTraffic(edges, (sample, word) => {
    samples.fill(level, from, sample);
    [from, level] = [sample, word];
  });
  return samples.fill(level, from);
}

/** For each channel, the samples at which it changes, and then the end. */
function changesOf(edges: number) {
  const changes = CHANNELS.map((): number[] => []);
  let before = IDLE;
  const end = playTraffic(edges, (sample, word) => {
    for (let bit = 0; bit < 4; bit++) if (bitOf(word ^ before, bit)) changes[bit].push(sample);
    before = word;
  });
  return changes.map((list) => [...list, end]);
}

const chunksOf = <T extends { length: number; slice(from: number, to: number): T }>(all: T, size: number) =>
  Array.from({ length: Math.ceil(all.length / size) }, (_, index) =>
    all.slice(index * size, (index + 1) * size),
  );

function written(path: string, contents: Uint8Array) {
  writeFileSync(path, contents);
  return path;
}

/** Each takes a path without its extension, and returns the files of one capture. */
export const LARGE_FILES: Record<string, (stem: string, edges: number) => string[]> = {
  VCD: (stem, edges) => [writeVcd(`${stem}.vcd`, edges)],
  'gzipped VCD': (stem, edges) => [
    written(`${stem}.vcd.gz`, gzipSync(readFileSync(writeVcd(`${stem}.vcd`, edges)), { level: 1 })),
  ],
  FST(stem, edges) {
    run('vcd2fst', writeVcd(`${stem}.vcd`, edges), `${stem}.fst`);
    return [`${stem}.fst`];
  },
  CSV: (stem, edges) => [
    writeText(
      `${stem}.csv`,
      edges,
      `Time [s],${CHANNELS}\n`,
      (ns, word) => `${(ns / 1e9).toFixed(9)},${CHANNELS.map((_, bit) => bitOf(word, bit))}\n`,
    ),
  ],
  sigrok(stem, edges) {
    const probes = Object.fromEntries(CHANNELS.map((name, bit) => [`probe${bit + 1}`, name]));
    const chunks = chunksOf(samplesOf(edges), 2 ** 22).map((chunk, index) => [`logic-1-${index + 1}`, chunk]);
    return [
      written(
        `${stem}.sr`,
        zip({ ...sigrokSettings({ samplerate: '100 MHz', ...probes }), ...Object.fromEntries(chunks) }),
      ),
    ];
  },
  DSView(stem, edges) {
    const samples = samplesOf(edges);
    const blocks = CHANNELS.flatMap((_, bit) => {
      const packed = new Uint8Array(Math.ceil(samples.length / 8));
      for (let at = 0; at < samples.length; at++) packed[at >> 3] |= bitOf(samples[at], bit) << (at & 7);
      return chunksOf(packed, 2 ** 21).map((block, index) => [`L-${bit}/${index}`, block]);
    });
    const header =
      `[version]\nversion = 2\n[header]\ndevice mode = 0\ntotal samples = ${samples.length}\ntotal probes = 4\n` +
      `total blocks = ${blocks.length / 4}\nsamplerate = 100 MHz\n${CHANNELS.map((name, bit) => `probe${bit} = ${name}\n`).join('')}`;
    return [written(`${stem}.dsl`, zip({ header, ...Object.fromEntries(blocks) }))];
  },
  'Saleae .sal'(stem, edges) {
    const members = changesOf(edges).map((changes, bit) => {
      const blocks = chunksOf(changes, 2 ** 12).map((ends, index) => {
        const start = changes[index * 2 ** 12 - 1] ?? 0;
        return {
          start,
          level: bitOf(IDLE, bit),
          runs: ends.map((end, run) => end - (ends[run - 1] ?? start)),
        };
      });
      return [`digital-${bit}.bin`, salChannel(2, blocks)];
    });
    const rowsSettings = CHANNELS.map((name, deviceChannel) => ({
      name,
      channel: { type: 'Digital', deviceChannel },
    }));
    const meta = JSON.stringify({ version: 20, data: { rowsSettings } });
    return [written(`${stem}.sal`, zip({ 'meta.json': meta, ...Object.fromEntries(members) }))];
  },
  'Saleae binary'(stem, edges) {
    mkdirSync(stem, { recursive: true });
    return changesOf(edges).map((changes, bit) => {
      const seconds = Float64Array.from(changes, (sample) => (sample * SAMPLE_NS) / 1e9);
      const head = join(
        saleaePrefix(0, 0),
        le(bitOf(IDLE, bit), 4),
        f64(0, seconds.at(-1)!),
        le(seconds.length - 1),
      );
      return written(
        joinPath(stem, `digital_${bit}.bin`),
        Buffer.concat([head, new Uint8Array(seconds.buffer, 0, seconds.byteLength - 8)]),
      );
    });
  },
  'Saleae analog'(stem, edges) {
    mkdirSync(stem, { recursive: true });
    const samples = samplesOf(edges);
    const head = join(saleaePrefix(0, 1), f64(0), le(1e9 / SAMPLE_NS), le(1), le(samples.length));
    return CHANNELS.map((_, bit) => {
      const volts = new Float32Array(samples.length).map((_, at) => 1.8 * bitOf(samples[at], bit));
      return written(
        joinPath(stem, `analog_${bit}.bin`),
        Buffer.concat([head, new Uint8Array(volts.buffer)]),
      );
    });
  },
  Kingst(stem, edges) {
    const channels = changesOf(edges);
    const names = CHANNELS.map((name, bit) => `<chnShowName${bit}>${name}</chnShowName${bit}>`).join('');
    const head = join(
      `<?xml version="1.0"?>${names}kvdat\0\0\0`,
      ...[channels[0].at(-1)!, 1e9 / SAMPLE_NS, 0, 16].map((value) => le(value)),
    );
    const tracks = channels.flatMap((changes, bit) => {
      const positions = Buffer.alloc(5 * changes.length);
      changes.forEach((sample, index) => positions.writeUIntLE(sample, 5 * index, 5));
      return [join([0x23, 0x23, 0x44, 0, bit, bitOf(IDLE, bit), 0, 0], le(changes.length)), positions];
    });
    return [written(`${stem}.kvdat`, Buffer.concat([head, ...tracks]))];
  },
};
