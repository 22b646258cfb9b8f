import type { Analysis, TimingResult } from '../analysis/analysis.ts';
import { NO_SELECTION, type Overlays } from '../render/figure.ts';
import { frameCheck, frameSpan, frameTransaction } from '../render/framing.ts';
import { occurrenceSpan } from '../render/occurrences.ts';
import { confined, wholeView } from '../render/viewport.ts';
import { InputError } from '../signal/input-error.ts';
import { formatDuration, type TimeSpan } from '../signal/time.ts';

/** What an export shows. With none of these: the first finding that has a place, or else the whole trace. */
export interface ViewOptions {
  /** A stretch of time, or the whole trace. It wins over the framing of `finding` and `frame`. */
  readonly view?: TimeSpan | 'all';
  /** The worst case of a finding, by its index or its rule id. */
  readonly finding?: number | string;
  /** A transaction, by its index. */
  readonly frame?: number;
}

/** A stretch of an analysis, and what is marked in it. */
export interface Picture {
  readonly view: TimeSpan;
  readonly overlays: Overlays;
}

export function worstCasePicture(analysis: Analysis, result: TimingResult, span: TimeSpan): Picture {
  const { symbol, limit } = result;
  return {
    view: confined(frameCheck(analysis, symbol, span, limit?.ps ?? 0), analysis.trace),
    overlays: { measurement: { symbol, span } },
  };
}

function findingPicture(analysis: Analysis, wanted: number | string): Picture {
  const { findings, trace } = analysis;
  const index = typeof wanted === 'number' ? wanted : findings.findIndex(({ rule }) => rule === wanted);
  if (!(index in findings)) {
    const list = findings.map(({ rule }, i) => `${i} (${rule})`).join(', ');
    throw new InputError(
      `There is no finding ${wanted}. ${list ? `The findings are ${list}` : 'The trace has none'}.`,
    );
  }
  const finding = findings[index];
  const { timing, occurrences, transaction, worstOccurrence: occurrence } = finding;
  if (occurrences.start.length === 0) return { view: wholeView(trace), overlays: {} };
  const span = occurrenceSpan(finding, occurrence);
  const view = timing
    ? frameCheck(analysis, timing.symbol, span, timing.limit.ps)
    : frameSpan(analysis, span);
  return {
    view: confined(view, trace),
    overlays: { selection: { finding: index, occurrence, transaction } },
  };
}

function framePicture(analysis: Analysis, transaction: number): Picture {
  const { count } = analysis.transactions;
  if (!Number.isInteger(transaction) || transaction < 0 || transaction >= count) {
    throw new InputError(
      `There is no frame ${transaction}. ${count > 0 ? `The frames are 0 to ${count - 1}` : 'The trace has none'}.`,
    );
  }
  return {
    view: confined(frameTransaction(analysis, transaction), analysis.trace),
    overlays: { selection: { ...NO_SELECTION, transaction } },
  };
}

export function describeSpan({ start, end }: TimeSpan): string {
  return `${formatDuration(Math.round(start), 9)} to ${formatDuration(Math.round(end), 9)}`;
}

function checkedView(view: TimeSpan, trace: TimeSpan): TimeSpan {
  const isSpan = Number.isFinite(view.end - view.start) && view.start < view.end;
  if (isSpan && view.end >= trace.start && view.start <= trace.end) return view;
  throw new InputError(
    `The view, ${describeSpan(view)}, shows nothing of the trace, which runs from ${describeSpan(trace)}.`,
  );
}

export function pictureOf(analysis: Analysis, { view, finding, frame }: ViewOptions): Picture {
  const { findings, trace } = analysis;
  let picture: Picture = { view: wholeView(trace), overlays: {} };
  if (finding !== undefined) picture = findingPicture(analysis, finding);
  else if (frame !== undefined) picture = framePicture(analysis, frame);
  else if (view === undefined) {
    const first = findings.findIndex(({ occurrences }) => occurrences.start.length > 0);
    if (first >= 0) picture = findingPicture(analysis, first);
  }
  if (view === undefined) return picture;
  return { ...picture, view: view === 'all' ? wholeView(trace) : checkedView(view, trace) };
}
