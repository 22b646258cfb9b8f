import type { Analysis } from '../../src/analysis/analysis.ts';
import { readTransaction, transactionAt } from '../../src/analysis/query/transactions.ts';
import type { HeldEdge, Probe, Selection } from '../../src/render/figure.ts';
import { signalOf } from '../../src/render/layout.ts';
import { marginsOf } from '../../src/render/margins.ts';
import { describePulse, LEVEL_NAMES, measurePulse } from '../../src/render/pulse.ts';
import { commandLabels } from '../../src/render/rows/commands.ts';
import { levelAt } from '../../src/signal/search.ts';
import { formatDuration, type Picoseconds, type TimeSpan } from '../../src/signal/time.ts';

// What a screen reader is told, since it cannot see the canvas.

const ALL_DIGITS = 16;

function exactly(time: number): string {
  return formatDuration(Math.round(time), ALL_DIGITS);
}

/** Its fullest label, as a sentence. */
function describeTransaction(analysis: Analysis, index: number): string {
  const transaction = readTransaction(analysis, index);
  const [, ...runs] = commandLabels(transaction)[0];
  const text = runs.map(({ text }) => text.replace(' · ', ', ')).join('');
  return `Transaction ${index}: ${text}${transaction.outcome === 'done' ? ', done' : ''}.`;
}

export function describeView({ start, end }: TimeSpan): string {
  return `Showing ${formatDuration(end - start, 3)} from ${exactly(start)}.`;
}

export function describeSelection(
  analysis: Analysis,
  { finding, occurrence, transaction }: Selection,
): string {
  if (finding === null)
    return transaction === null ? 'Nothing selected.' : describeTransaction(analysis, transaction);
  const { severity, title, summary, count, worstOccurrence } = analysis.findings[finding];
  const place = count > 1 && occurrence !== null ? `, ${occurrence + 1} of ${count}` : '';
  const lead = occurrence === null || occurrence === worstOccurrence ? '' : 'Worst case: ';
  return `${severity}: ${title}${place}. ${lead}${summary}`;
}

export function describeProbe(analysis: Analysis, { row, time }: Probe): string {
  if (row === 'command') {
    const index = transactionAt(analysis, time);
    return index === null ? `No command at ${exactly(time)}.` : describeTransaction(analysis, index);
  }
  const name = row === 'busy' ? 'Chip busy' : row.toUpperCase();
  const signal = signalOf(analysis, row);
  if (!signal) return `${name} was not captured.`;
  const pulse = measurePulse(signal, time);
  return `${name} at ${exactly(time)}: ${pulse ? describePulse(pulse).join(', ') : LEVEL_NAMES[levelAt(signal, time)]}.`;
}

export function describeHeldEdge(analysis: Analysis, edge: HeldEdge): string {
  const margins = marginsOf(analysis, edge).map(
    ({ symbol, margin }) => ` ${symbol} margin ${exactly(margin)}.`,
  );
  return `${edge.pin.toUpperCase()} edge moved by ${exactly(edge.time - edge.from)}.${margins.join('')}`;
}

/** The distance from the latest marker that lies elsewhere, if there is one. */
export function describeDistance(markers: readonly Picoseconds[], time: Picoseconds): string {
  const index = markers.findLastIndex((marker) => marker !== time);
  return index < 0 ? '' : `${exactly(Math.abs(time - markers[index]))} from marker ${index + 1}.`;
}
