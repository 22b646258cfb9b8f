import { judgeInterval } from '../../analysis/verdict.ts';
import { formatDuration } from '../../signal/time.ts';
import { type Figure, type HeldEdge, laneBox } from '../figure.ts';
import { marginsOf } from '../margins.ts';
import { FONTS, run } from '../text.ts';
import { drawInterval } from './intervals.ts';
import { VERDICT_INK } from './timing.ts';

const GRIP_GAP = 5;
const GRIP_SIZE = 4;

function drawMargins(figure: Figure, edge: HeldEdge): void {
  const { analysis } = figure;
  for (const margin of marginsOf(analysis, edge)) {
    const measured = margin.end - margin.start;
    const judged = judgeInterval('min', margin.limit.ps, measured, analysis.trace.resolution.ps);
    // Only the engine knows whether the chip was listening, so a failure needs its word too.
    const isConfirmed = analysis.timing.some(({ symbol, failed }) => symbol === margin.symbol && failed > 0);
    const verdict = judged === 'fail' && !isConfirmed ? null : judged;
    drawInterval(figure, { ...margin, measured, verdict, ink: verdict ? VERDICT_INK[verdict] : 'muted' });
  }
}

/** The edge under the pointer or in the user's hand: its grips, the room it has, and its margins. */
export function drawHeldEdge(figure: Figure): void {
  const { layout, overlays, scene, viewport } = figure;
  const { edge } = overlays;
  if (!edge) return;
  const lane = layout.lanes[edge.pin];
  const { high, low, middle, notes } = lane;
  const x = viewport.x(edge.time);
  const note = (text: string, y: number, ink: 'accent' | 'muted'): boolean =>
    scene.labelWithin([[run(text, FONTS.small, ink)]], layout.left, layout.right, y, {
      plate: ink,
      centre: x,
    });
  if (edge.reason !== undefined) {
    note(edge.reason, notes, 'muted');
    return;
  }
  if (edge.isHeld) {
    scene.rect('backdrop', laneBox(viewport, edge.earliest, edge.latest, lane), {
      ink: 'accent',
      opacity: 0.08,
    });
    const by = edge.time - edge.from;
    note(`${by > 0 ? 'moved +' : 'moved '}${formatDuration(by, 7)}`, layout.ruler.middle, 'accent');
    drawMargins(figure, edge);
    const origin = viewport.x(edge.from);
    if (viewport.shows(edge.from))
      scene.line('notes', [origin, high, origin, low], { ink: 'muted', dashed: true });
  } else {
    note('Drag to move', notes, 'accent');
  }
  if (!viewport.shows(edge.time)) return;
  scene.line('notes', [x, high - 3, x, low + 3], { ink: 'accent', weight: 3 });
  for (const side of [-1, 1]) {
    const base = x + side * GRIP_GAP;
    const points = [
      base,
      middle - GRIP_SIZE,
      base + side * (GRIP_SIZE + 1),
      middle,
      base,
      middle + GRIP_SIZE,
    ];
    scene.area('notes', points, { ink: 'accent' });
  }
}
