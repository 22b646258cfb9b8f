import { formatDuration, formatFrequency, SECOND } from '../../signal/time.ts';
import { boxOf, type Figure } from '../figure.ts';
import { formatInstant } from '../rows/axis.ts';
import { FONTS, run } from '../text.ts';
import { drawDimension } from './dimension.ts';

/** Dimensions the time between each two neighbours among the markers and the cursor. */
function drawDistances(figure: Figure, times: readonly number[]): void {
  const sorted = [...new Set(times)].sort((a, b) => a - b);
  for (let i = 1; i < sorted.length; i++) {
    const [start, end] = [sorted[i - 1], sorted[i]];
    const distance = run(`Δ ${formatDuration(end - start, 7)}`, FONTS.strong);
    const rate = run(` · ${formatFrequency(SECOND / (end - start), 4)}`, FONTS.small, 'muted');
    const labels = [[distance, rate], [distance]];
    drawDimension(figure, { start, end, y: figure.layout.ruler.middle, ink: 'muted', labels });
  }
}

export function drawCursors(figure: Figure): void {
  const { layout, overlays, scene, viewport } = figure;
  const { cursor = null, markers = [] } = overlays;
  const { axis, lanes, ruler, left, right } = layout;
  const drawFlag = (time: number, text: string, isCursor: boolean): void => {
    if (!viewport.shows(time)) return;
    const x = viewport.x(time);
    const ink = isCursor ? 'accent' : 'text';
    // The line skips the rows of text.
    scene.line('notes', [x, axis.bottom - 8, x, axis.bottom + 1], { ink });
    scene.upright(x, lanes.cs.top, ruler.bottom - 4, { ink, dashed: !isCursor });
    scene.labelWithin([[run(text, FONTS.small, ink)]], left, right, axis.bottom - 16, {
      plate: ink,
      centre: x,
    });
  };
  markers.forEach((time, index) => drawFlag(time, `M${index + 1}`, false));
  if (cursor !== null) drawFlag(cursor, formatInstant(Math.round(cursor)), true);
  drawDistances(figure, cursor === null ? markers : [...markers, cursor]);
}

export function drawHighlights({ layout, overlays, scene, viewport }: Figure): void {
  const spans = (overlays.highlight ?? []).filter(({ start, end }) => viewport.shows(start, end));
  spans.sort((a, b) => a.start - b.start);
  for (let i = 0; i < spans.length;) {
    const { start } = spans[i];
    let { end } = spans[i++];
    while (i < spans.length && spans[i].start <= end + viewport.scale) end = Math.max(end, spans[i++].end);
    const box = boxOf(viewport, start, end, layout.command.top, layout.ruler.top);
    scene.rect('backdrop', box, { ink: 'accent', opacity: 0.09 });
  }
}
