import type { Analysis } from '../../analysis/analysis.ts';
import type { TimeSpan } from '../../signal/time.ts';
import { forEachSpan, transactionSpans } from '../clusters.ts';
import { boxOf, drawRowName, type Figure } from '../figure.ts';
import type { Layout } from '../layout.ts';
import type { Box } from '../shapes.ts';
import { Viewport, wholeView } from '../viewport.ts';
import { drawFindingMarks } from './marks.ts';

const MIN_BRUSH_WIDTH = 5;

export function overviewViewport(analysis: Analysis, { left, right }: Layout): Viewport {
  return new Viewport(wholeView(analysis.trace), left, right);
}

/** Where the view lies in the overview. However deep the zoom, it stays wide enough to see. */
export function brushBox(whole: Viewport, view: TimeSpan, { overview }: Layout): Box {
  const [from, to] = [whole.clampedX(view.start), whole.clampedX(view.end)];
  const width = Math.max(MIN_BRUSH_WIDTH, to - from);
  return { x: (from + to - width) / 2, y: overview.top, width, height: overview.bottom - overview.top };
}

export function drawOverview(figure: Figure): void {
  const { analysis, layout, scene, viewport } = figure;
  const { top, bottom, middle } = layout.overview;
  const whole = overviewViewport(analysis, layout);
  drawRowName(figure, 'Overview', layout.overview);
  const strip = boxOf(whole, whole.start, whole.end, top, bottom);
  scene.rect('backdrop', strip, { ink: 'border', opacity: 0.35, radius: 3 });

  const { start, end } = analysis.transactions;
  const inset = Math.round((bottom - top) / 4);
  const drawActivity = (first: number, last = first): void => {
    const box = boxOf(whole, start[first], end[last], top + inset, bottom - inset);
    scene.rect('signals', box, { ink: 'muted', opacity: box.width > 2 ? 0.3 : 0.55, radius: 2 });
  };
  forEachSpan(transactionSpans(analysis), whole, 2, drawActivity, drawActivity);

  const brush = brushBox(whole, viewport, layout);
  const [from, to] = [brush.x, brush.x + brush.width];
  scene.rect('signals', brush, { ink: 'accent', opacity: 0.13 });
  scene.line('signals', [from, top, to, top, to, bottom, from, bottom, from, top], { ink: 'accent' });
  drawFindingMarks(figure, whole, middle);
}
