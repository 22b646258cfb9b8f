import type { TimeSpan } from '../../signal/time.ts';
import type { Figure } from '../figure.ts';
import type { Ink } from '../palette.ts';
import { outerWidth } from '../scene.ts';
import type { Label } from '../text.ts';

const ARROW_LENGTH = 6;
const ARROW_HALF_WIDTH = 2.5;
const TAIL = 14;

interface Dimension extends TimeSpan {
  readonly y: number;
  /** Another height for a label that has no room beside the line. */
  readonly spareY?: number;
  readonly ink: Ink;
  /** From the fullest to the shortest. */
  readonly labels: readonly Label[];
}

/** A draughtsman's dimension line. Arrows and label stand between the ends, or outside where there is no room. */
export function drawDimension(
  { scene, viewport }: Figure,
  { start, end, y, spareY, ink, labels }: Dimension,
): void {
  if (!viewport.shows(start, end)) return;
  const { left, right } = viewport;
  const [from, to] = [viewport.clampedX(start), viewport.clampedX(end)];
  const isNarrow = (end - start) / viewport.scale < 3 * ARROW_LENGTH;
  const tail = isNarrow ? TAIL : 0;
  scene.line('notes', [Math.max(left, from - tail), y, Math.min(right, to + tail), y], { ink });
  const drawArrow = (tip: number, side: number): void => {
    const base = tip + (isNarrow ? -side : side) * ARROW_LENGTH;
    scene.area('notes', [tip, y, base, y - ARROW_HALF_WIDTH, base, y + ARROW_HALF_WIDTH], { ink });
  };
  if (viewport.shows(start)) drawArrow(from, 1);
  if (viewport.shows(end)) drawArrow(to, -1);

  const options = { plate: ink };
  const clearance = tail + 5;
  const isPlaced = labels.some((label) => {
    const width = outerWidth(label, options);
    const before = from - clearance - width;
    return (
      scene.labelWithin([label], from + TAIL, to - TAIL, y, options) ||
      (to + clearance + width <= right && scene.label(label, to + clearance, y, options)) ||
      (before >= left && scene.label(label, before, y, options)) ||
      (spareY !== undefined &&
        scene.labelWithin([label], left, right, spareY, { ...options, centre: (from + to) / 2 }))
    );
  });
  if (!isPlaced) scene.labelWithin(labels, from, to, y, options);
  scene.reserve({
    x: from - tail,
    y: y - ARROW_HALF_WIDTH,
    width: to - from + 2 * tail,
    height: 2 * ARROW_HALF_WIDTH,
  });
}
