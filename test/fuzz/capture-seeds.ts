// One Write Enable frame, in every binary capture format. Small seeds make for many inputs a second.
import {
  f32,
  f64,
  join,
  kvdatFile,
  kvdatTrack,
  le,
  salChannel,
  saleaePrefix,
} from '../support/binary-files.ts';
import { sigrokSettings } from '../support/capture-files.ts';
import type { FstDump } from '../support/fst-writer.ts';
import type { Sample } from '../support/text-formats.ts';

export type Members = Record<string, string | Uint8Array | object>;

const NAMES = ['cs', 'sck', 'mosi'];
const LEVELS = ['10000000000000000011', '00101010101010101000', '00000000000111100000'].map((wave) =>
  [...wave].map(Number),
);
const COUNT = LEVELS[0].length;

export const SAMPLES: Sample[] = LEVELS[0].map((_, index) => ({
  index,
  levels: LEVELS.map((levels) => levels[index]),
}));

const WORDS = SAMPLES.map(({ levels: [cs, sck, si] }) => cs + 2 * sck + 4 * si);
const wordsOf = (size: number) => join(...WORDS.map((word) => le(word, size)));
const edgesOf = (levels: number[]) =>
  levels.flatMap((level, i) => (i > 0 && level !== levels[i - 1] ? i : []));
const voltsOf = (levels: number[]) => f32(...levels.map((level, i) => 1.8 * level + 0.01 * (i % 3)));
const perChannel = (entry: (levels: number[], i: number) => [string, Uint8Array]) =>
  Object.fromEntries(LEVELS.map(entry));

export const SIGROK: Members[] = [
  { ...sigrokSettings({ probe3: 'MOSI' }), 'logic-1-1': wordsOf(1) },
  { ...sigrokSettings({ unitsize: 3, samplerate: '24 MHz' }), version: '1', 'logic-1': wordsOf(3) },
  {
    ...sigrokSettings({ unitsize: 2, analog3: 'MOSI' }),
    'logic-1-1': wordsOf(2).slice(0, 7),
    'logic-1-2': wordsOf(2).slice(7),
    'analog-1-3-1': voltsOf(LEVELS[2]),
  },
];

const dsviewHeader = (version: number) =>
  `[version]\nversion = ${version}\n[header]\ndevice mode = 0\nsamplerate = 25 MHz\ntotal samples = ${COUNT}\n` +
  `total blocks = 1\n${NAMES.map((name, i) => `probe${i} = ${name}\n`).join('')}`;

export const DSVIEW: Members[] = [
  { header: dsviewHeader(1), data: wordsOf(2) },
  {
    header: dsviewHeader(3),
    decoders: [{ id: '0:spi', channel: [{ cs: 0 }, { clk: 1 }], options: { cs_polarity: 'active-low' } }],
    ...perChannel((levels, i) => [`L-${i}/0`, join(le(parseInt(levels.toReversed().join(''), 2), 3))]),
  },
];

const SAL_SETTINGS = {
  digitalTriggerTime: 2e-6,
  timeManager: { t0: { type: 'trigger' } },
  rowsSettings: NAMES.slice(0, 2).map((name, index) => ({ name, type: 'Digital', index })),
  analyzers: [{ type: 'SPI', settings: [{ title: 'Clock', setting: { value: 1 } }] }],
};

export const SAL: Members[] = [1, 2, 3].map((version) => ({
  'meta.json': { data: SAL_SETTINGS },
  ...Object.fromEntries(
    LEVELS.slice(0, 2).map((levels, i) => {
      const runs = [...edgesOf(levels), COUNT].map((end, run, ends) => end - (ends[run - 1] ?? 0));
      const blocks = [
        { start: 0, level: levels[0], runs },
        { start: 30, level: 1, runs: [9000] },
      ];
      return [`digital-${i}.bin`, salChannel(version, blocks, version === 3 ? [0, 50] : undefined)];
    }),
  ),
}));

function digitalExport(version: number, levels: number[]) {
  const edges = edgesOf(levels).map((sample) => sample / 1e6);
  const front = version === 0 ? le(levels[0], 4) : join(le(1), le(levels[0], 4), f64(1e6));
  return join(saleaePrefix(version, 0), front, f64(0, COUNT / 1e6), le(edges.length), f64(...edges));
}

function analogExport(version: number, levels: number[]) {
  const front = version === 0 ? join(f64(0), le(1e6)) : join(le(1), f64(0, 0, 1e6));
  return join(saleaePrefix(version, 1), front, le(1), le(COUNT), voltsOf(levels));
}

/** Pairs of files: SCK, to be mutated, and the CS that it is joined to. */
export const SALEAE_EXPORTS = [0, 1].flatMap((version) =>
  [digitalExport, analogExport].map((write) => [
    write(version, LEVELS[1]),
    digitalExport(version, LEVELS[0]),
  ]),
);

export const KINGST = kvdatFile(
  {
    settings: '<chnShowName0>cs</chnShowName0><chnShowName1>sck</chnShowName1>',
    samples: COUNT,
    rate: 24e6,
    trigger: 2,
  },
  ...LEVELS.map((levels, i) => kvdatTrack(i, levels[0], ...edgesOf(levels), COUNT)),
);

const [cs, sck] = LEVELS.map((levels) => levels.map(String));
const signals = { cs, sck, twin: sck, 'io [1:0]': LEVELS[2].map((level, i) => (i < 9 ? 'z' : '0') + level) };

export const FST: FstDump[] = [
  { signals, type: 8, hierarchy: 6, stride: 50, packer: '4' },
  { signals, type: 5, hierarchy: 7, stepsPerBlock: 10, switches: [3, 5], packer: 'F' },
  { signals, type: 1, hierarchy: 4, exponent: -15, stride: 7e6 + 1, writer: 'fstWriter', direction: 1 },
  { signals, hierarchy: 6, packer: '4', wrapped: true },
];
