import { isUnheard } from '../../analysis/query/unheard.ts';
import { beatLength } from '../../analysis/query/beats.ts';
import { cellStart } from '../../analysis/query/clocks.ts';
import { type HostSample, hostSampleOf } from '../../analysis/query/host-samples.ts';
import { limitsAt } from '../../analysis/query/limits.ts';
import { fieldsOf } from '../../analysis/query/transactions.ts';
import type { Limits } from '../../parts/limits.ts';
import { HIGH, type Signal } from '../../signal/signal.ts';
import { forEachSpan, transactionSpans } from '../clusters.ts';
import { boxOf, drawRowName, type Figure, inkOfPin, laneBox } from '../figure.ts';
import type { Lane } from '../layout.ts';
import { FONTS, run, textWidth } from '../text.ts';
import { shifted, Viewport } from '../viewport.ts';
import { drawSignal } from './signal.ts';

/** Pixels that a clock needs for its sampling mark, and for the bit beside it. */
const MIN_MARK_WIDTH = 9;
const MIN_BIT_WIDTH = 20;
const MARK_SIZE = 3.5;
/** A sample lies a board delay from its clock, so clocks this many pixels out of view count too. */
const OUTSIDE_REACH = 400;
/** Pixels that a host's settings need to be drawn with a board delay of their own. */
const MIN_HOST_WIDTH = 4;

/** A sample, and the pixels of its clock. */
export interface ShownSample extends HostSample {
  readonly room: number;
}

/** The samples whose clocks are wide enough to draw, in and just around the view. */
export function samplesInView({ analysis, viewport }: Figure): ShownSample[] {
  const samples: ShownSample[] = [];
  const [left, right] = [viewport.left - OUTSIDE_REACH, viewport.right + OUTSIDE_REACH];
  const around = new Viewport({ start: viewport.time(left), end: viewport.time(right) }, left, right);
  forEachSpan(transactionSpans(analysis), around, 4 * MIN_MARK_WIDTH, (transaction) => {
    const field = fieldsOf(analysis, transaction).find(({ direction }) => direction === 'out');
    if (!field || isUnheard(analysis, transaction)) return;
    const clockOf = (index: number): number => field.firstClock + index * beatLength(field);
    const startOf = (index: number): number => cellStart(analysis, transaction, clockOf(index));
    const endOf = (index: number): number => startOf(index + 1);
    forEachSpan(
      { count: field.clockCount / beatLength(field), startOf, endOf },
      around,
      MIN_MARK_WIDTH,
      (index) => {
        const sample = hostSampleOf({ analysis, transaction, field, clock: clockOf(index) });
        if (sample) samples.push({ ...sample, room: (endOf(index) - startOf(index)) / viewport.scale });
      },
    );
  });
  return samples;
}

/** Each host has a board delay of its own. Hosts too brief to tell apart are drawn as the first of them. */
function drawDelayed(figure: Figure, signal: Signal, lane: Lane): void {
  const { analysis, viewport } = figure;
  const { hosts } = analysis;
  const startOf = (index: number): number => (index === 0 ? -Infinity : (hosts[index]?.time ?? Infinity));
  const draw = (first: number, last = first): void => {
    const span = {
      start: Math.max(viewport.start, startOf(first)),
      end: Math.min(viewport.end, startOf(last + 1)),
    };
    if (span.end <= span.start) return;
    const atFlash = shifted(span, -hosts[first].host.boardDelay);
    const delayed = new Viewport(atFlash, viewport.x(span.start), viewport.x(span.end));
    drawSignal({ ...figure, viewport: delayed }, signal, lane, inkOfPin(analysis, 'so'));
  };
  const spans = { count: hosts.length, startOf, endOf: (index: number) => startOf(index + 1) };
  forEachSpan(spans, viewport, MIN_HOST_WIDTH, draw, draw);
}

/** The checks assume the slowest chip. A captured SO is quicker, so the time that they allow for is hatched over it. */
function drawWorstCase({ analysis, scene, viewport }: Figure, { checks }: HostSample, lane: Lane): void {
  const arrival = checks.at(0)?.edge;
  if (analysis.soSource === 'model' || arrival === undefined) return;
  const box = boxOf(
    viewport,
    arrival - unsteadyTime(limitsAt(analysis, arrival)),
    arrival,
    lane.high,
    lane.low,
  );
  scene.rect('backdrop', box, { ink: 'muted', opacity: 0.4, hatched: true });
}

function unsteadyTime(limits: Limits): number {
  return Math.max(0, (limits.tV?.ps ?? 0) - (limits.tOH?.ps ?? 0));
}

function drawSample({ scene, viewport }: Figure, sample: ShownSample, lane: Lane): void {
  const { high, low, middle } = lane;
  const { time, host, levels, room } = sample;
  const shade = (start: number, end: number, ink: 'accent' | 'opcode'): void => {
    if (end > start) scene.rect('backdrop', laneBox(viewport, start, end, lane), { ink, opacity: 0.2 });
  };
  shade(time - host.setup, time, 'accent');
  shade(time, time + host.hold, 'opcode');
  if (!viewport.shows(time)) return;

  const x = viewport.x(time);
  const ink = sample.checks.some(({ verdict }) => verdict === 'fail') ? 'error' : 'accent';
  const top = high - 1.5 * MARK_SIZE;
  scene.line('notes', [x, high, x, low + 2], { ink });
  scene.area('notes', [x, high, x - MARK_SIZE, top, x + MARK_SIZE, top], { ink });
  if (room < MIN_BIT_WIDTH) return;
  // SO is the second lowest lane of a dual or quad read.
  const level = levels.at(-2) ?? levels[0];
  const bit = level > HIGH ? run('01XZ'[level], FONTS.strongCode) : run(`${level}`, FONTS.code, 'text');
  const width = textWidth(bit.text, bit.font);
  const left = sample.endsBit ? x - 3 - width : x + 3;
  if (left >= viewport.left && left + width <= viewport.right) scene.label([bit], left, middle);
}

/** SO one board delay later, with the instants at which the host samples it, one board delay before the flash's edge. */
export function drawHostLane(figure: Figure): void {
  const { hostLane } = figure.layout;
  const { so } = figure.analysis.trace.pins;
  if (!hostLane || !so) return;
  drawRowName(figure, 'SO at host', hostLane);
  drawDelayed(figure, so, hostLane);
  for (const sample of samplesInView(figure)) {
    drawWorstCase(figure, sample, hostLane);
    drawSample(figure, sample, hostLane);
  }
}
