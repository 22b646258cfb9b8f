import { levelAt } from '../../signal/search.ts';
import { FLOATING, HIGH, type Level, LOW, type Signal, UNKNOWN } from '../../signal/signal.ts';
import { forEachCluster } from '../clusters.ts';
import { boxOf, type Figure } from '../figure.ts';
import type { Lane } from '../layout.ts';
import type { Ink } from '../palette.ts';

/** Edges that are no further apart than this, in pixels, are drawn as one band. */
export const BAND_GAP = 2.5;

export function levelY(lane: Lane, level: Level): number {
  return level === HIGH ? lane.high : level === LOW ? lane.low : lane.middle;
}

/**
 * Walks the part of the trace that is in view as steady levels, and as bands of edges too close to tell apart.
 * A glitch is a band, however short it is.
 */
export function walkSignal(
  { analysis, viewport }: Figure,
  signal: Signal,
  visitLevel: (start: number, end: number, level: Level) => void,
  visitBand: (start: number, end: number) => void,
): void {
  const end = Math.min(viewport.end, analysis.trace.end);
  let time = Math.max(viewport.start, analysis.trace.start);
  if (time > end) return;
  let level = levelAt(signal, time);
  forEachCluster(signal.times, viewport, BAND_GAP, (first, last) => {
    visitLevel(time, signal.times[first], level);
    if (last > first) visitBand(signal.times[first], signal.times[last]);
    time = signal.times[last];
    level = signal.levels[last] as Level;
  });
  visitLevel(time, end, level);
}

export function drawSignal(figure: Figure, signal: Signal, lane: Lane, ink: Ink): void {
  const { scene, viewport } = figure;
  const { high, low } = lane;
  const points: number[] = [];
  /** Goes once round a box, and on to its far side. */
  const enclose = (from: number, to: number): void => {
    points.push(from, low, from, high, to, high, to, low, from, low, to, low);
  };

  walkSignal(
    figure,
    signal,
    (start, end, level) => {
      const box = boxOf(viewport, start, end, high, low);
      const [from, to] = [viewport.x(start), viewport.x(end)];
      if (level === UNKNOWN) {
        scene.rect('signals', box, { ink, opacity: 0.55, hatched: true });
        // A side that is only the end of the view is no edge, so it stays open.
        const isOpenLeft = start <= viewport.start;
        if (isOpenLeft || end >= viewport.end) {
          scene.line('signals', [from, high, to, high], { ink });
          if (!isOpenLeft) points.push(from, high);
          points.push(from, low, to, low);
          if (end < viewport.end) points.push(to, high);
        } else enclose(from, to);
        return;
      }
      if (level === HIGH) scene.rect('backdrop', box, { ink, opacity: 0.07 });
      if (level === FLOATING) {
        scene.line('signals', [...points.splice(0), from, lane.middle], { ink, weight: 1.25 });
        scene.line('signals', [from, lane.middle, to, lane.middle], { ink: 'muted' });
      } else points.push(from, levelY(lane, level));
      points.push(to, levelY(lane, level));
    },
    (start, end) => {
      scene.rect('signals', boxOf(viewport, start, end, high, low), { ink, opacity: 0.38 });
      enclose(viewport.x(start), viewport.x(end));
    },
  );
  scene.line('signals', points, { ink, weight: 1.25 });
}
