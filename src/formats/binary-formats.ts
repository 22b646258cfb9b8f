import type { DetectFormat, Format } from './format.ts';

/** An FST starts with a header block of 329 bytes, or with two lengths and a gzip stream that holds it all. */
// eslint-disable-next-line no-control-regex
const FST_START = /^(\0{7}\x01I|\uFFFD\0\0.{5,14}\x1f\uFFFD\x08)/s;

/** Each reader is loaded only once a file calls for it. `detectFormat` is for a capture inside another. */
export const binaryFormats = (detectFormat: DetectFormat): readonly Format[] => [
  {
    name: 'Saleae Logic 2 capture',
    matches: ({ members }) => members.has('meta.json'),
    open: async (...file) => (await import('./saleae/sal.ts')).openSal(...file),
  },
  {
    name: 'Saleae Logic 2 binary export',
    matches: ({ text }) => text.startsWith('<SALEAE>'),
    open: async (source) => (await import('./saleae/binary-export.ts')).openBinaryExport(source),
  },
  {
    name: 'DSView capture',
    matches: ({ members }) => members.has('header'),
    open: async (...file) => (await import('./dsview/dsview.ts')).openDsview(...file),
  },
  {
    name: 'Vivado ILA capture',
    matches: ({ members }) => members.has('waveform.csv') || members.has('waveform.vcd'),
    open: async (...file) => (await import('./vivado/ila.ts')).openIla(...file, detectFormat),
  },
  {
    name: 'FST',
    matches: ({ text }) => FST_START.test(text),
    open: async (source) => (await import('./fst/fst.ts')).openFst(source),
  },
  {
    name: 'Kingst VIS capture',
    // The mark that tells it from other XML may lie past the part that is shown here.
    matches: ({ text }) => text.startsWith('<?xml') && !/<(svg|html)\b/i.test(text),
    open: async (source) => (await import('./kingst/kvdat.ts')).openKvdat(source),
  },
];
