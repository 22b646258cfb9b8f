import type { Dialect, Hints, Word } from '../dialect.ts';

const RADICES: Partial<Record<string, Word['radix']>> = {
  HEX: 16,
  BINARY: 2,
  OCTAL: 8,
  UNSIGNED: 10,
  SIGNED: 10,
  ASCII: 256,
};
const OWN_COLUMNS = /^(Sample in (Buffer|Window)|TRIGGER|GAP)$/i;

/** A probe's label is its path, such as "top/spi/io[3:0]". */
function probe(label: string, radixName: string): Word | undefined {
  const radix = RADICES[radixName.toUpperCase()];
  if (!radix) return undefined;
  const bounds = /\[(\d{1,4}):(\d{1,4})\]$/.exec(label);
  const path = label.slice(0, bounds?.index).split('/');
  const isBus = bounds && bounds[1] !== bounds[2];
  return {
    radix,
    scope: path.slice(0, -1),
    // Vivado gives a single wire the range [0:0], and one bit of a bus [3:3].
    name: path[path.length - 1] + (bounds && !isBus && bounds[1] !== '0' ? `[${bounds[1]}]` : ''),
    range: isBus ? [Number(bounds[1]), Number(bounds[2])] : undefined,
  };
}

export const vivado: Dialect = {
  name: 'Vivado ILA CSV',
  signature: /^Sample in Buffer,/im,
  hints({ names, units }) {
    const indexOf = (name: string): number => names.findIndex((label) => label.toLowerCase() === name);
    const breaks: NonNullable<Hints['breaks']> = [
      { column: indexOf('sample in window'), isBreak: (value, above) => value <= above },
      { column: indexOf('gap'), isBreak: (value) => value === 1 },
    ];
    return {
      timeColumn: Math.max(0, indexOf('sample in buffer')),
      sampleNumber: (value) => value,
      ignored: names.flatMap((name, column) => (OWN_COLUMNS.test(name) ? column : [])),
      words: names.map((name, column) => probe(name, units.length > 0 ? (units[column] ?? '') : 'HEX')),
      breaks: breaks.filter(({ column }) => column >= 0),
    };
  },
};
