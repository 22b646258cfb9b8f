import { type AnalogSignal, sampleAt, sampleTime } from '../../signal/analog.ts';
import { clamp } from '../clamp.ts';
import { voltageRange } from '../envelope.ts';
import { drawSampleDot, type Figure, MIN_DOT_PITCH, NAME_GAP } from '../figure.ts';
import type { Lane } from '../layout.ts';
import { FONTS, formatVolts, run, textWidth } from '../text.ts';
import type { Viewport } from '../viewport.ts';

const INK = 'accent';
/** With more samples to a pixel than this, only each column's extremes are drawn. */
const MAX_SAMPLES_PER_PIXEL = 2;
const FAR_VOLTS = 1e6;

type VoltsToY = (volts: number) => number;

/** The resting voltages lie on the logic levels. Overshoot goes past them, as far as the lane reaches. */
function scaleOf({ low, high, threshold }: AnalogSignal, lane: Lane): VoltsToY {
  // A pin that never moves has no swing of its own, so the threshold gives it one.
  const reach = Math.max(Math.abs(high - threshold), Math.abs(threshold - low)) || 1;
  const swings = low < threshold && threshold < high;
  const [bottom, top] = swings ? [low, high] : [threshold - reach, threshold + reach];
  return (volts) => {
    const y = lane.low - ((volts - bottom) / (top - bottom)) * (lane.low - lane.high);
    return clamp(y, lane.top + 1, lane.bottom - 1);
  };
}

/** A sample beyond the instrument's range is infinite, and is drawn at the side of the lane. NaN is no sample. */
function bounded(volts: number): number {
  return clamp(volts, -FAR_VOLTS, FAR_VOLTS);
}

/** The line through the samples, cut at the sides of the view. */
function samplePoints(
  analog: AnalogSignal,
  view: Viewport,
  first: number,
  last: number,
  y: VoltsToY,
): number[] {
  const { volts } = analog;
  const points: number[] = [];
  for (let index = first; index <= last; index++) {
    const time = sampleTime(analog, index);
    const shown = clamp(time, view.start, view.end);
    const inward = index + Math.sign(shown - time);
    const share = shown === time ? 0 : (shown - time) / (sampleTime(analog, inward) - time);
    const here = bounded(volts[index]);
    const value = share === 0 ? here : here + share * (bounded(volts[inward]) - here);
    if (Number.isFinite(value)) points.push(view.x(shown), y(value));
  }
  return points;
}

/** An upright stroke for each pixel column, from its lowest sample to its highest, so that no spike is lost. */
function columnPoints(analog: AnalogSignal, view: Viewport, first: number, y: VoltsToY): number[] {
  const points: number[] = [];
  let from = first;
  for (let x = view.left; x < view.right; x++) {
    const end = view.time(x + 1);
    const last = sampleAt(analog, end);
    if (last < from || sampleTime(analog, last) > end) continue;
    const [low, high] = voltageRange(analog, from, last + 1);
    const [entry, exit] = analog.volts[last] > (low + high) / 2 ? [low, high] : [high, low];
    if (low <= high) points.push(x, y(entry), x, y(exit));
    from = last + 1;
  }
  return points;
}

function drawScale({ layout, scene }: Figure, analog: AnalogSignal, y: VoltsToY): void {
  const { left, right } = layout;
  const level = y(analog.threshold);
  scene.line('backdrop', [left, level, right, level], { ink: INK, opacity: 0.55, dashed: true });
  const label = [run(formatVolts(analog.threshold), FONTS.tiny, INK)];
  scene.labelWithin([label], left, right, level, { plate: 'surface', centre: right });
  for (const volts of [analog.high, analog.low]) {
    const text = formatVolts(volts, 1);
    scene.label([run(text, FONTS.tiny, INK)], left - NAME_GAP - textWidth(text, FONTS.tiny), y(volts));
  }
}

/** A pin's voltage, behind its logic level. */
export function drawAnalog(figure: Figure, analog: AnalogSignal, lane: Lane): void {
  const { scene, viewport } = figure;
  const { volts } = analog;
  const y = scaleOf(analog, lane);
  drawScale(figure, analog, y);
  if (!viewport.shows(sampleTime(analog, 0), sampleTime(analog, volts.length - 1))) return;
  const first = sampleAt(analog, viewport.start);
  const last = Math.min(volts.length - 1, sampleAt(analog, viewport.end) + 1);
  const width = viewport.clampedX(sampleTime(analog, last)) - viewport.clampedX(sampleTime(analog, first));
  if (last - first > MAX_SAMPLES_PER_PIXEL * Math.max(1, width)) {
    scene.line('backdrop', columnPoints(analog, viewport, first, y), { ink: INK, opacity: 0.5 });
    return;
  }
  scene.line('backdrop', samplePoints(analog, viewport, first, last, y), { ink: INK, opacity: 0.85 });
  if ((last - first) * MIN_DOT_PITCH > width) return;
  for (let index = first; index <= last; index++) {
    if (Number.isFinite(volts[index])) drawSampleDot(figure, sampleTime(analog, index), y(volts[index]), INK);
  }
}
