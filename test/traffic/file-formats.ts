import type { Channel } from './channels.ts';

export type FileFormat = 'sigrok-vcd' | 'logic-2-csv' | 'logic-1-csv';

export interface Recording {
  /** Their times count samples. */
  channels: readonly Channel[];
  samplePeriod: number;
  lastSample: number;
  /** The sample that Saleae's software calls time 0. */
  trigger: number;
}

export function writeRecording(format: FileFormat, recording: Recording) {
  if (format === 'sigrok-vcd') return { name: 'capture.vcd', text: sigrokVcd(recording) };
  const text =
    format === 'logic-2-csv'
      ? saleaeCsv(recording, 'Time [s]', ',', 9)
      : saleaeCsv(recording, 'Time[s]', ', ', 15);
  return { name: 'capture.csv', text };
}

/** Visits the first sample and each one at which a channel changes, with the indices of those that do. */
function eachChange(
  { channels }: Recording,
  visit: (sample: number, levels: readonly number[], changed: readonly number[]) => void,
) {
  const levels: number[] = channels.map(({ wire }) => wire.initial);
  const passed = channels.map(() => 0);
  const all = [...channels.keys()];
  visit(0, levels, all);
  for (;;) {
    const next = all.map((index) => channels[index].wire.times[passed[index]] ?? Infinity);
    const sample = Math.min(...next);
    if (sample === Infinity) return;
    const changed = all.filter((index) => next[index] === sample);
    for (const index of changed) levels[index] = channels[index].wire.levelAfter(++passed[index]);
    visit(sample, levels, changed);
  }
}

function saleaeCsv(recording: Recording, timeTitle: string, separator: string, decimals: number) {
  const { channels, samplePeriod, lastSample, trigger } = recording;
  const rows = [[timeTitle, ...channels.map(({ name }) => name)].join(separator)];
  const addRow = (sample: number, levels: readonly number[]) =>
    rows.push(
      (((sample - trigger) * samplePeriod) / 1e9).toFixed(decimals) + separator + levels.join(separator),
    );
  eachChange(recording, addRow);
  addRow(
    lastSample + 1,
    channels.map(({ wire }) => wire.levelAt(lastSample)),
  );
  return rows.join('\n') + '\n';
}

/** As libsigrok 0.5.2 writes it. */
function sigrokVcd(recording: Recording) {
  const { channels, samplePeriod, lastSample } = recording;
  const megahertz = Math.round(1000 / samplePeriod);
  const { text: timescale, perSample } = sigrokTimescale(megahertz);
  const code = (index: number) => String.fromCharCode(33 + index);
  const lines = [
    '$date Mon Jan  1 12:00:00 2024 $end',
    '$version libsigrok 0.5.2 $end',
    '$comment',
    `  Acquisition with ${channels.length}/8 channels at ${megahertz} MHz`,
    '$end',
    `$timescale ${timescale} $end`,
    '$scope module libsigrok $end',
    ...channels.map(({ name }, index) => `$var wire 1 ${code(index)} ${name} $end`),
    '$upscope $end',
    '$enddefinitions $end',
  ];
  const stamp = (sample: number) => `#${Math.round(sample * perSample)}`;
  eachChange(recording, (sample, levels, changed) =>
    lines.push(`${stamp(sample)} ${changed.map((index) => levels[index] + code(index)).join(' ')}`),
  );
  return [...lines, stamp(lastSample + 1), ''].join('\n');
}

/** The first power of ten that is no slower than the rate, and up to two more while the rate does not divide it. */
function sigrokTimescale(megahertz: number) {
  let exponent = Math.ceil(Math.log10(megahertz));
  for (let extra = 0; extra < 2 && 10 ** exponent % megahertz !== 0; extra++) exponent++;
  const text = ['1 us', '100 ns', '10 ns', '1 ns', '100 ps', '10 ps'][exponent];
  return { text, perSample: 10 ** exponent / megahertz };
}
