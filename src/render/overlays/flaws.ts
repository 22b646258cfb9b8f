import type { Finding } from '../../analysis/analysis.ts';
import { countUpTo } from '../../signal/search.ts';
import { HIGH, type Level } from '../../signal/signal.ts';
import type { TimeSpan } from '../../signal/time.ts';
import { PIN_NAMES, type PinName, type Trace } from '../../signal/trace.ts';
import { forEachCluster, forEachSpan } from '../clusters.ts';
import { boxOf, drawSampleDot, type Figure, laneBox, MIN_DOT_PITCH } from '../figure.ts';
import { occurrenceSpan } from '../occurrences.ts';
import { walkSignal } from '../rows/signal.ts';
import { FONTS, run } from '../text.ts';

const INK = 'warning';
/** Pixels left round a spike, which may itself be thinner than one. */
const HALO = 5;

function pinOfSpike({ pins }: Trace, { start, end }: TimeSpan): PinName | undefined {
  return PIN_NAMES.find((pin) => {
    const times = pins[pin]?.times ?? [];
    const next = countUpTo(times, start);
    return times[next - 1] === start && times[next] === end;
  });
}

function drawSpikes({ analysis, layout, scene, viewport }: Figure, finding: Finding): void {
  const { start, end } = finding.occurrences;
  forEachCluster(start, viewport, 2 * HALO, (first, last) => {
    const pin = pinOfSpike(analysis.trace, occurrenceSpan(finding, first));
    if (!pin) return;
    const { high, low } = layout.lanes[pin];
    const margin = HALO * viewport.scale;
    const box = boxOf(viewport, start[first] - margin, end[last] + margin, high - 4, low + 4);
    scene.rect('signals', box, { ink: INK, opacity: 0.3, radius: 4 });
    const options = { centre: box.x + box.width / 2 };
    scene.labelWithin([[run('spike', FONTS.tiny, INK)]], layout.left, layout.right, low + 11, options);
  });
}

/** Dots where the analyzer sampled SCK, counted from each edge so that a rounded period cannot drift. */
function drawClockSamples(figure: Figure): void {
  const { analysis, layout, viewport } = figure;
  const { pins, resolution, start: traceStart, analog } = analysis.trace;
  if (analog?.sck || resolution.ps < MIN_DOT_PITCH * viewport.scale) return;
  const { high, low } = layout.lanes.sck;
  const dot = (start: number, end: number, level: Level): void => {
    const edge = pins.sck.times[countUpTo(pins.sck.times, start) - 1] ?? traceStart;
    const first = edge + Math.ceil((start - edge) / resolution.ps) * resolution.ps;
    for (let time = first; time < end - resolution.ps / 2; time += resolution.ps)
      drawSampleDot(figure, time, level === HIGH ? high : low, INK);
  };
  walkSignal(figure, pins.sck, dot, () => undefined);
}

function drawUndersampled(figure: Figure, { occurrences: { start, end } }: Finding): void {
  const { layout, scene, viewport } = figure;
  const lane = layout.lanes.sck;
  const shade = (first: number, last = first): void => {
    const box = laneBox(viewport, start[first], end[last], lane);
    scene.rect('backdrop', box, { ink: INK, opacity: 0.2 });
    scene.labelWithin([[run('too few samples', FONTS.tiny, INK)]], box.x, box.x + box.width, lane.low + 10);
  };
  const spans = { count: start.length, startOf: (i: number) => start[i], endOf: (i: number) => end[i] };
  forEachSpan(spans, viewport, 3, shade, shade);
  drawClockSamples(figure);
}

/** Marks where the capture may not show what the chip saw. */
export function drawFlaws(figure: Figure): void {
  for (const finding of figure.analysis.findings) {
    if (finding.rule === 'glitch') drawSpikes(figure, finding);
    else if (finding.rule === 'undersampled') drawUndersampled(figure, finding);
  }
}
