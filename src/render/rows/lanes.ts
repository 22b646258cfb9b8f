import { levelAt } from '../../signal/search.ts';
import { FLOATING, HIGH, type Level, LOW, type Signal, UNKNOWN } from '../../signal/signal.ts';
import { formatDuration } from '../../signal/time.ts';
import { PIN_NAMES, type PinName } from '../../signal/trace.ts';
import { clamp } from '../clamp.ts';
import { boxOf, drawRowName, type Figure, inkOfPin, NAME_GAP } from '../figure.ts';
import { FONTS, run, textWidth } from '../text.ts';
import { measurePulse } from '../pulse.ts';
import { drawAnalog } from './analog.ts';
import { drawQuadStretches, quadNameOf } from './quad.ts';
import { drawSignal, walkSignal } from './signal.ts';

const ACTIVE_LOW: readonly PinName[] = ['cs', 'hold', 'wp'];
/** Pixels that a stretch of Z needs to be spelt out. */
const MIN_FLOATING_WIDTH = 140;

function drawPinName({ analysis, layout, scene }: Figure, pin: PinName): void {
  const { middle } = layout.lanes[pin];
  const name = pin.toUpperCase();
  const ink = analysis.trace.pins[pin] ? 'text' : 'muted';
  const right = layout.left - NAME_GAP;
  const left = right - textWidth(name, FONTS.strong);
  if (!scene.label([run(name, FONTS.strong, ink)], left, middle)) return;
  if (ACTIVE_LOW.includes(pin)) scene.line('notes', [left, middle - 7, right - 1, middle - 7], { ink });
  const tag = pin === 'so' && analysis.soSource === 'model' ? 'model' : quadNameOf(analysis, pin);
  if (tag) scene.label([run(tag, FONTS.tiny, 'data')], left - 5 - textWidth(tag, FONTS.tiny), middle + 0.5);
}

function nameFloating(figure: Figure, signal: Signal, pin: PinName): void {
  const { scene, viewport, layout } = figure;
  const visit = (start: number, end: number, level: Level): void => {
    if (level !== FLOATING || end - start < MIN_FLOATING_WIDTH * viewport.scale) return;
    const { middle, high } = layout.lanes[pin];
    const label = [run('high impedance', FONTS.tiny, 'muted')];
    if (middle - high >= 6) scene.labelWithin([label], viewport.x(start), viewport.x(end), middle - 7);
  };
  walkSignal(figure, signal, visit, () => undefined);
}

function drawPin(figure: Figure, pin: PinName): void {
  const { analysis, layout, scene } = figure;
  const lane = layout.lanes[pin];
  const signal = analysis.trace.pins[pin];
  drawPinName(figure, pin);
  if (!signal) {
    const text = analysis.trace.resolution.source === 'scenario' ? 'not driven' : 'not captured';
    scene.label([run(text, FONTS.small, 'muted')], layout.left + 4, lane.middle);
    return;
  }
  const analog = analysis.trace.analog?.[pin];
  if (analog) drawAnalog(figure, analog, lane);
  drawQuadStretches(figure, pin);
  drawSignal(figure, signal, lane, inkOfPin(analysis, pin));
  if (pin === 'so') nameFloating(figure, signal, pin);
}

/** Shades the pins that a hold pauses. */
function drawHolds(figure: Figure): void {
  const { analysis, layout, scene, viewport } = figure;
  const { sck, hold } = layout.lanes;
  const shade = (start: number, end: number): void => {
    const box = boxOf(viewport, start, end, sck.top, hold.bottom);
    scene.rect('backdrop', box, { ink: 'opcode', opacity: 0.1 });
    scene.labelWithin([[run('held', FONTS.small, 'opcode')]], box.x, box.x + box.width, sck.notes);
  };
  walkSignal(figure, analysis.held, (start, end, level) => level === HIGH && shade(start, end), shade);
}

function busyTexts(busy: Signal, time: number): string[] {
  const pulse = measurePulse(busy, time);
  if (!pulse) return ['busy'];
  const isExact = levelAt(busy, pulse.start - 1) === LOW && levelAt(busy, pulse.end) === LOW;
  return [`busy ${isExact ? '' : 'at least '}${formatDuration(pulse.width, 4)}`, 'busy'];
}

function drawBusy(figure: Figure): void {
  const { analysis, layout, scene, viewport } = figure;
  const lane = layout.lanes.busy;
  const half = clamp((lane.low - lane.high) / 2, 6, 9);
  const [top, bottom] = [lane.middle - half, lane.middle + half];
  drawRowName(figure, 'Chip busy', lane);

  const drawState = (start: number, end: number, level: Level): void => {
    const box = boxOf(viewport, start, end, top, bottom);
    const right = box.x + box.width;
    if (level === HIGH) {
      scene.rect('signals', box, { ink: 'warning', opacity: box.width > 4 ? 0.24 : 0.8, radius: 3 });
      const labels = busyTexts(analysis.busy, (start + end) / 2).map((text) => [run(text, FONTS.small)]);
      scene.labelWithin(labels, box.x + 2, right - 2, lane.middle);
    } else if (level === UNKNOWN) {
      scene.rect('signals', box, { ink: 'muted', opacity: 0.35, hatched: true });
      const label = [run('not known', FONTS.tiny, 'muted')];
      scene.labelWithin([label], box.x + 8, right - 8, lane.middle, { plate: 'surface' });
    } else scene.line('signals', [box.x, lane.middle, right, lane.middle], { ink: 'border' });
  };
  walkSignal(figure, analysis.busy, drawState, (start, end) => {
    scene.rect('signals', boxOf(viewport, start, end, top, bottom), { ink: 'warning', opacity: 0.55 });
  });
}

export function drawLanes(figure: Figure): void {
  const { layout, overlays, scene } = figure;
  for (const pin of PIN_NAMES) drawPin(figure, pin);
  drawHolds(figure);
  drawBusy(figure);
  if (overlays.activeRow) {
    const { middle } = overlays.activeRow === 'command' ? layout.command : layout.lanes[overlays.activeRow];
    const box = { x: layout.left - 6, y: middle - 8, width: 3, height: 16 };
    scene.rect('notes', box, { ink: 'accent', radius: 1.5 });
  }
}
