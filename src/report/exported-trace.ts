import type { Analysis } from '../analysis/analysis.ts';
import { cellStart } from '../analysis/query/clocks.ts';
import { fieldsOf } from '../analysis/query/transactions.ts';
import { sliceSignal } from '../signal/search.ts';
import { FLOATING, type Level, type Signal } from '../signal/signal.ts';
import { SignalBuilder } from '../signal/signal-builder.ts';
import type { Trace } from '../signal/trace.ts';

interface ExportedTrace {
  readonly trace: Trace;
  /** How a check of the exported file may differ from this one. */
  readonly notes: readonly string[];
}

/** SO without the model's replies: only what the host sends on it. Undefined if that is nothing. */
function hostSideOf(analysis: Analysis, so: Signal): Signal | undefined {
  const { count, start, end } = analysis.transactions;
  const sent = new SignalBuilder(FLOATING);
  for (let frame = 0; frame < count; frame++) {
    const fields = fieldsOf(analysis, frame);
    if (!fields.some(({ direction, lanes }) => direction === 'in' && lanes > 1)) continue;
    const reply = fields.find(({ direction }) => direction === 'out');
    const until = reply ? cellStart(analysis, frame, reply.firstClock) : end[frame];
    const from = Math.max(start[frame], analysis.trace.start + 1);
    const { initial, times, levels } = sliceSignal(so, from, until);
    sent.set(from, initial);
    times.forEach((time, i) => sent.set(time, levels[i] as Level));
    sent.set(until, FLOATING);
  }
  return sent.length > 0 ? sent.build() : undefined;
}

/** With exact times, the model's half of a dual read is merged into SI, and cannot be taken out again. */
function repliesOnSi(analysis: Analysis): boolean {
  return (
    analysis.trace.resolution.ps === 0 &&
    analysis.transactions.start.some((_, frame) =>
      fieldsOf(analysis, frame).some(({ direction, lanes }) => direction === 'out' && lanes > 1),
    )
  );
}

/** The wires to put in a file. Replies that the model added to a capture stay out, or they would pass for measured. */
export function exportedTrace(analysis: Analysis): ExportedTrace {
  const { trace, soSource, findings } = analysis;
  const { so, ...others } = trace.pins;
  const isModelled = soSource === 'model';
  const keepsModel = isModelled && (trace.hostOnly === true || repliesOnSi(analysis));
  const hostSide = isModelled && !keepsModel && so ? hostSideOf(analysis, so) : undefined;
  const has = (wanted: string): boolean => findings.some(({ rule }) => rule === wanted);
  const notes = [
    keepsModel && "The flash's replies in the VCD are the model's, and prove nothing about a real chip.",
    trace.hostOnly &&
      "It holds the pins alone, without the scenario's part, host, start state and preloaded bytes.",
    trace.analog && 'The VCD holds logic levels without voltages, so slew cannot be checked from it.',
    has('glitch-filter') && 'The VCD lacks the spikes that the glitch filter took out.',
    has('file-warning') && 'The VCD does not carry the warnings about the capture.',
  ];
  return {
    trace:
      isModelled && !keepsModel
        ? { ...trace, pins: { ...others, ...(hostSide && { so: hostSide }) } }
        : trace,
    notes: notes.filter((note) => typeof note === 'string'),
  };
}
