import type { Picoseconds, TimeSpan } from '../signal/time.ts';
import { clamp } from './clamp.ts';

/** The shortest stretch of time that a view may show. */
const MIN_SPAN: Picoseconds = 20;
/** The share of a trace's length that is left free at each end. */
const MARGIN = 0.015;

/** Maps time to x. It subtracts before it scales, so a picosecond stays exact far into a trace. */
export class Viewport {
  readonly start: number;
  readonly end: number;
  /** Picoseconds to a pixel. */
  readonly scale: number;

  constructor(
    view: TimeSpan,
    readonly left: number,
    readonly right: number,
  ) {
    this.start = view.start;
    this.end = view.end;
    this.scale = (view.end - view.start) / (right - left);
  }

  x(time: number): number {
    return this.left + (time - this.start) / this.scale;
  }

  /** Like `x`, but a time out of view lands on the nearer side. */
  clampedX(time: number): number {
    return clamp(this.x(time), this.left, this.right);
  }

  time(x: number): number {
    return this.start + (x - this.left) * this.scale;
  }

  shows(start: number, end = start): boolean {
    return end >= this.start && start <= this.end;
  }
}

export function lengthOf({ start, end }: TimeSpan): number {
  return end - start;
}

/** A view of the given length with `span` in its middle. */
export function centredOn(span: TimeSpan, length: number): TimeSpan {
  const shown = Math.max(MIN_SPAN, length);
  const start = span.start + (lengthOf(span) - shown) / 2;
  return { start, end: start + shown };
}

export function centredAt(time: number, length: number): TimeSpan {
  return centredOn({ start: time, end: time }, length);
}

/** The span itself, unless it is too short to show. */
export function showable(span: TimeSpan): TimeSpan {
  return lengthOf(span) >= MIN_SPAN ? { start: span.start, end: span.end } : centredOn(span, MIN_SPAN);
}

export function wholeView(trace: TimeSpan): TimeSpan {
  return centredOn(trace, lengthOf(trace) * (1 + 2 * MARGIN));
}

/** Moves the view, and shortens it if need be, so that it lies within the whole view of the trace. */
export function confined(view: TimeSpan, trace: TimeSpan): TimeSpan {
  const whole = wholeView(trace);
  const length = lengthOf(view);
  if (length >= lengthOf(whole)) return whole;
  const start = clamp(view.start, whole.start, whole.end - length);
  return { start, end: start + length };
}

/** Magnifies by `factor`, keeping the time `anchor` in its place. */
export function zoomed(view: TimeSpan, factor: number, anchor: number): TimeSpan {
  const length = Math.max(MIN_SPAN, lengthOf(view) / factor);
  const start = anchor - (anchor - view.start) * (length / lengthOf(view));
  return { start, end: start + length };
}

export function shifted({ start, end }: TimeSpan, by: number): TimeSpan {
  return { start: start + by, end: end + by };
}
