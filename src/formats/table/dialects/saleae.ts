import type { Dialect, Word } from '../dialect.ts';

const RADICES: Partial<Record<string, Word['radix']>> = { bin: 2, dec: 10, hex: 16 };
/** The most that a Logic has. */
const CHANNELS = 16;

export const logic2: Dialect = {
  name: 'Saleae Logic 2 CSV',
  signature: /^(Trigger \[s\],)?Time \[s\],/m,
  hints({ names, rows }) {
    if (!/^Trigger \[s\]$/i.test(names[0])) return {};
    // The MSO's waveforms follow one another, and the first column is each one's trigger time or counts from it.
    const isFixed = rows[0].cells[0] === rows[1]?.cells[0];
    const isBreak = (value: number, above: number): boolean => (isFixed ? value !== above : value < above);
    return { timeColumn: 1, ignored: [0], breaks: [{ column: 0, isBreak }] };
  },
};

/** Logic 1 can also count samples, and write all channels as one number. */
export const logic1: Dialect = {
  name: 'Saleae Logic 1 or Kingst CSV',
  signature: /^(Time\[s\],|Sample,(Channel \d|Data\[))/m,
  hints: ({ names }) => ({
    words: names.map((name) => {
      const radix = RADICES[/^Data ?\[(bin|dec|hex)\]$/i.exec(name)?.[1].toLowerCase() ?? ''];
      return radix && { radix, name: 'Data', range: [CHANNELS - 1, 0] };
    }),
  }),
};
