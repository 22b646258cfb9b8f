import type { Analysis } from '../../src/analysis/analysis.ts';
import type { StepSize } from '../../src/analysis/query/steps.ts';
import { transactionAt } from '../../src/analysis/query/transactions.ts';
import { frameSpan, frameTransaction } from '../../src/render/framing.ts';
import { measurePulse } from '../../src/render/pulse.ts';
import { centredAt, confined, lengthOf } from '../../src/render/viewport.ts';
import { levelAt } from '../../src/signal/search.ts';
import { HIGH } from '../../src/signal/signal.ts';
import type { Picoseconds, TimeSpan } from '../../src/signal/time.ts';

/** The length of the view, in close-ups of five clocks. */
const CLOSE_UPS = { edge: 1, bit: 4, byte: 12, frame: 12 } as const;
/** A zoom within this factor of the best one is left alone, so that the picture stays calm. */
const ZOOM_SLACK = 2.5;
/** As shares of the view: how near a side the play head may come, and how far from the other it then starts again. */
const MARGIN = 0.04;
const LEAD = 0.2;

function keepsInSight(view: TimeSpan, time: Picoseconds): boolean {
  const margin = MARGIN * lengthOf(view);
  return time >= view.start + margin && time <= view.end - margin;
}

function suits(view: TimeSpan, length: number): boolean {
  return lengthOf(view) <= ZOOM_SLACK * length && length <= ZOOM_SLACK * lengthOf(view);
}

/** The frame or the operation that ends here, when that is what the step is about. */
function subjectOf(analysis: Analysis, time: Picoseconds, size: StepSize): TimeSpan | null {
  const index = transactionAt(analysis, time);
  if (index !== null) {
    if (size !== 'frame') return null;
    const clocked = frameTransaction(analysis, index);
    const frame = { start: analysis.transactions.start[index], end: analysis.transactions.end[index] };
    return keepsInSight(clocked, time) ? clocked : frameSpan(analysis, frame);
  }
  const operation = levelAt(analysis.busy, time - 1) === HIGH && measurePulse(analysis.busy, time - 1);
  return operation && operation.end === time ? frameSpan(analysis, operation) : null;
}

/** The view after a step to `time`. It turns like a page, and otherwise stays still. */
export function viewAfterStep(
  analysis: Analysis,
  view: TimeSpan,
  time: Picoseconds,
  size: StepSize,
): TimeSpan {
  const subject = subjectOf(analysis, time, size);
  if (subject) return confined(subject, analysis.trace);

  const best = CLOSE_UPS[size] * lengthOf(frameSpan(analysis, { start: time, end: time }));
  const isZoomGood = suits(view, Math.min(best, lengthOf(analysis.trace)));
  if (isZoomGood && keepsInSight(view, time)) return view;
  const length = isZoomGood ? lengthOf(view) : best;
  const isBehind = isZoomGood && time < view.start + lengthOf(view) / 2;
  const middle = time + (isBehind ? -1 : 1) * (0.5 - LEAD) * length;
  return confined(centredAt(middle, length), analysis.trace);
}
