import { type Analysis, FrameFlag } from '../../analysis/analysis.ts';
import { cellStart } from '../../analysis/query/clocks.ts';
import { fieldsOf } from '../../analysis/query/transactions.ts';
import type { PinName } from '../../signal/trace.ts';
import { forEachSpan, transactionSpans } from '../clusters.ts';
import { boxOf, type Figure } from '../figure.ts';
import { FONTS, run } from '../text.ts';

/** What the pins are called while four of them carry data. */
const QUAD_NAMES: Readonly<Partial<Record<PinName, string>>> = {
  si: 'IO0',
  so: 'IO1',
  wp: 'IO2',
  hold: 'IO3',
};
const MIN_FRAME_WIDTH = 40;

const usesQuad = new WeakMap<Analysis, boolean>();

/** The pin's second name, if the trace has a frame in which it carries data. */
export function quadNameOf(analysis: Analysis, pin: PinName): string | undefined {
  if (!usesQuad.has(analysis)) {
    const { forms, flags } = analysis.transactions;
    const isQuad =
      forms.some(({ dataLanes }) => dataLanes === 4) || flags.some((each) => each & FrameFlag.Qpi);
    usesQuad.set(analysis, isQuad);
  }
  return usesQuad.get(analysis) ? QUAD_NAMES[pin] : undefined;
}

/** Tints and renames a pin for as long as it is one of four lanes. */
export function drawQuadStretches(figure: Figure, pin: PinName): void {
  const { analysis, layout, scene, viewport } = figure;
  const name = quadNameOf(analysis, pin);
  if (!name) return;
  const { high, low } = layout.lanes[pin];
  forEachSpan(transactionSpans(analysis), viewport, MIN_FRAME_WIDTH, (index) => {
    const field = fieldsOf(analysis, index).find(({ lanes }) => lanes === 4);
    if (!field) return;
    const start = cellStart(analysis, index, field.firstClock);
    const box = boxOf(viewport, start, analysis.transactions.end[index], high - 2, low + 2);
    scene.rect('backdrop', box, { ink: 'data', opacity: 0.1 });
    const label = [run(name, FONTS.tiny, 'data')];
    scene.labelWithin([label], box.x + 2, box.x + box.width, high - 8, { centre: box.x });
  });
}
