import { levelAt } from '../../signal/search.ts';
import { FLOATING, HIGH, type Level, LOW, type Signal, UNKNOWN } from '../../signal/signal.ts';
import { forEachCluster } from '../clusters.ts';
import { boxOf, type Figure } from '../figure.ts';
import type { Lane } from '../layout.ts';
import type { Ink } from '../palette.ts';

/**
 * Edges this close, in pixels, are judged together, so that a clock with jitter is drawn all one way. They
 * become a band when their mean distance is under BAND_PITCH.
 */
const CLUSTER_GAP = 6;
export const BAND_PITCH = 2.2;

function levelY(lane: Lane, level: Level): number {
  return level === HIGH ? lane.high : level === LOW ? lane.low : lane.middle;
}

/**
 * Walks the part of the trace that is in view as steady levels, and as bands of edges too close to tell apart.
 * Every edge is part of one or the other, so no glitch is lost.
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
  const { times, levels } = signal;
  const pass = (first: number, last: number): void => {
    visitLevel(time, times[first], level);
    if (last > first) visitBand(times[first], times[last]);
    time = times[last];
    level = levels[last] as Level;
  };
  forEachCluster(times, viewport, CLUSTER_GAP, (first, last) => {
    if (times[last] - times[first] < (last - first) * BAND_PITCH * viewport.scale) pass(first, last);
    else for (let edge = first; edge <= last; edge++) pass(edge, edge);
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
      scene.rect('signals', boxOf(viewport, start, end, high, low), { ink, opacity: 0.28 });
      enclose(viewport.x(start), viewport.x(end));
    },
  );
  scene.line('signals', points, { ink, weight: 1.25 });
}
