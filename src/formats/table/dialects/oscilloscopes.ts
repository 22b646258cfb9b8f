import { quote } from '../../../signal/quote.ts';
import { isRising } from '../cells.ts';
import type { Dialect, Hints } from '../dialect.ts';
import { columnOf, type Head } from '../head.ts';
import { picosecondsOf, samplesEvery, statedNumber, statedSamples } from '../settings.ts';

function rigolHints(head: Head): Hints {
  const { names, units, preamble } = head;
  const [first, step, counter] = [/^Start$/i, /^Increment$/i, /^X$/i].map((label) =>
    names.findIndex((name) => label.test(name)),
  );
  const sequence = units.findIndex((unit) => /^Sequence$/i.test(unit));
  if (sequence >= 0 || (first >= 0 && step >= 0)) {
    return {
      timeColumn: sequence >= 0 ? sequence : Math.max(0, counter),
      sampleNumber: (value) => value,
      start: picosecondsOf(units[first] ?? ''),
      samples: samplesEvery(units[step] ?? ''),
      ignored: [first, step],
    };
  }
  // Newer models join the unit to the name, as in CH1V.
  const channels = names
    .filter((name) => !name.includes('='))
    .map((name) => name.replace(/^(CH\d)(m?V)$/i, '$1 ($2)'));
  const start = statedNumber(preamble, 't0');
  const timing =
    start === undefined
      ? { timeColumn: 0, timeUnit: 0 }
      : { timeColumn: null, start: picosecondsOf(`${start}`) };
  return { ...timing, head: { ...head, names: channels } };
}

export const rigol: Dialect = {
  name: 'Rigol CSV',
  signature:
    /^(X|Time(\(s\))?)?,(X\()?CH ?\d(\)?,.*\s+(Second|Sequence),|\)?\s+Second,|m?V\b| \(m?V\))|^CH\dm?V,.*tInc|^(.*,)?Increment(,.*)?\n(.*,)?Sequence(,|$)/im,
  hints: rigolHints,
};

export const siglent: Dialect = {
  name: 'Siglent CSV',
  signature: /^Record Length,Analog:/im,
  hints: () => ({ timeColumn: 0, timeUnit: 0, shortTimes: 'rounded' }),
};

/** One channel to a file. Its settings fill the first columns, beside the first samples. */
export const tektronixTds: Dialect = {
  name: 'Tektronix TDS CSV',
  signature: /^Record Length,[^,\r\n]*(,\d[^,\r\n]*)?,(Points)?,[-+\d]/im,
  hints(head) {
    const settings = head.rows.map(({ cells }) => `${cells[0]}:${cells[1]}`).join('\n');
    const source = /^Source:(.+)/im.exec(settings)?.[1] ?? 'CH1';
    return {
      head: { ...head, names: ['', '', '', 'Time (s)', `${source} (V)`], units: [] },
      ignored: [0, 1, 2],
      timeColumn: 3,
      samples: statedSamples(settings),
      shortTimes: 'rounded',
    };
  },
};

export const tektronix: Dialect = {
  name: 'Tektronix CSV',
  signature: /^Model,[^]*^TIME,/im,
  hints(head) {
    const { preamble, names, rows } = head;
    const samples = statedSamples(preamble);
    const zero = statedNumber(preamble, 'Zero Index');
    // Groups of columns that stand side by side each have a time column.
    const times = names.flatMap((name, column) => (/^TIME$/i.test(name) ? column : []));
    const differs = (column: number): boolean => {
      const cells = columnOf(rows, column).slice(0, -1);
      return isRising(cells) && cells.some((cell, row) => cell !== rows[row].cells[times[0]]);
    };
    // A group on another time base cannot share the rows' times.
    const foreign = times.flatMap((column, group) =>
      differs(column) ? names.slice(column, times[group + 1]).map((_, i) => column + i) : column,
    );
    const lost = foreign.flatMap((column) =>
      names[column] && !times.includes(column) ? quote(names[column]) : [],
    );
    const warning = `Channels on a second time base are left out: ${lost.join(', ')}. Save each group to a file of its own, and open the files together.`;
    return {
      warnings: lost.length > 0 ? [warning] : [],
      timeColumn: times[0],
      timeUnit: 0,
      ignored: foreign,
      start: samples && zero !== undefined ? Math.round(-zero * samples.period) : undefined,
      shortTimes: 'rounded',
    };
  },
};

export const keysight: Dialect = {
  name: 'Keysight CSV',
  signature: /^x-axis,/im,
  hints: () => ({ timeColumn: 0, timeUnit: 0 }),
};

export const picoscope: Dialect = {
  name: 'PicoScope CSV',
  signature: /^\p{L}+,.*\s+\(.?s\),\(m?V\)/mu,
  hints: () => ({ timeColumn: 0 }),
};
