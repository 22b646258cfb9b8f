import type { Figure } from '../figure.ts';
import { drawInterval } from './timing.ts';

/** The dimension lines that a figure was given, as in a datasheet. */
export function drawIntervals(figure: Figure): void {
  for (const interval of figure.overlays.intervals ?? []) drawInterval(figure, interval);
}
