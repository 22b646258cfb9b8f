import type { Finding } from '../../analysis/analysis.ts';
import { hostAt, type HostCheck, type HostSymbol, isHostSymbol } from '../../analysis/query/host-samples.ts';
import type { TimeSpan } from '../../signal/time.ts';
import type { Figure } from '../figure.ts';
import type { Lane } from '../layout.ts';
import { occurrenceSpan } from '../occurrences.ts';
import { samplesInView, type ShownSample } from '../rows/host.ts';
import { lengthOf } from '../viewport.ts';
import { drawDimension } from './dimension.ts';
import { intervalLabels, VERDICT_INK } from './timing.ts';

/** Pixels that a clock needs before a failed check is dimensioned, and before one that passes is. */
const MIN_FAILED_ROOM = 40;
const MIN_PASSED_ROOM = 110;
/** Where in the view each check is best shown, as a share of its width. */
const PLACES = [
  ['host-setup', 0.15],
  ['host-hold', 0.7],
] as const;

function isHostFinding(finding: Finding | undefined): boolean {
  return isHostSymbol(finding?.timing?.symbol);
}

/** Keeps a part of the drawing from dimensioning the host's checks on the flash's pins, where they have no edges. */
export function apartFromHost(draw: (figure: Figure) => void): (figure: Figure) => void {
  return (figure) => {
    const { analysis, layout, overlays } = figure;
    if (!layout.hostLane) return draw(figure);
    const { selection, measurement } = overlays;
    const findings = analysis.findings.map((each) =>
      isHostFinding(each) ? { ...each, timing: null } : each,
    );
    const isSelected = isHostFinding(analysis.findings[selection?.finding ?? -1]);
    draw({
      ...figure,
      analysis: { ...analysis, findings },
      overlays: {
        ...overlays,
        selection: selection && isSelected ? { ...selection, occurrence: null } : selection,
        measurement: isHostSymbol(measurement?.symbol) ? null : measurement,
      },
    });
  };
}

/** The middle, at the host, of the check that the user picked. The engine times it from the flash's SCK. */
function pickedTime({ analysis, overlays }: Figure, symbol: HostSymbol): number | undefined {
  const { selection, measurement } = overlays;
  const finding: Finding | undefined = analysis.findings[selection?.finding ?? -1];
  const occurrence = selection?.occurrence ?? null;
  let span: TimeSpan | undefined;
  if (measurement?.symbol === symbol) span = measurement.span;
  else if (finding?.timing?.symbol === symbol && occurrence !== null)
    span = occurrenceSpan(finding, occurrence);
  return span && (span.start + span.end) / 2 - (hostAt(analysis, span.start)?.boardDelay ?? 0);
}

function drawCheck(figure: Figure, lane: Lane, time: number, check: HostCheck): void {
  const { analysis, scene, viewport } = figure;
  const { symbol, edge, measured, needed, verdict } = check;
  const ink = VERDICT_INK[verdict];
  const span = { start: Math.min(time, edge), end: Math.max(time, edge) };
  for (const side of [time, edge]) {
    const x = viewport.x(side);
    if (viewport.shows(side)) scene.line('notes', [x, lane.notes - 5, x, lane.low], { ink, weight: 1.5 });
  }
  const limit = { ps: needed, source: 'user' } as const;
  const interval = { ...span, symbol, pins: ['so', 'so'] as const, measured, limit, verdict, ink };
  const labels = intervalLabels(interval, analysis.trace.resolution.ps);
  drawDimension(figure, { ...span, y: lane.notes, spareY: lane.low + 16, ink, labels });
}

interface Candidate {
  readonly sample: ShownSample;
  readonly check: HostCheck;
}

function middleOf({ sample, check }: Candidate): number {
  return (sample.time + check.edge) / 2;
}

/** One setup and one hold, far enough apart for each to have room for its label. */
function spread({ viewport }: Figure, candidates: readonly Candidate[]): Candidate[] {
  return PLACES.flatMap(([symbol, share]) => {
    const target = viewport.start + share * lengthOf(viewport);
    const own = candidates.filter(({ check }) => check.symbol === symbol);
    const distanceOf = (each: Candidate): number => Math.abs(middleOf(each) - target);
    return own.sort((a, b) => distanceOf(a) - distanceOf(b)).slice(0, 1);
  });
}

/** Dimensions on the host's lane the check that the user picked, or else failed ones, or else typical ones. */
export function drawHostTiming(figure: Figure): void {
  const { layout, viewport } = figure;
  if (!layout.hostLane) return;
  const shown = samplesInView(figure)
    .flatMap((sample) => sample.checks.map((check) => ({ sample, check })))
    .filter((each) => viewport.shows(middleOf(each)));
  const choices = [
    shown.filter((each) => middleOf(each) === pickedTime(figure, each.check.symbol)),
    shown.filter(({ sample, check }) => check.verdict === 'fail' && sample.room >= MIN_FAILED_ROOM),
    shown.filter(({ sample }) => sample.room >= MIN_PASSED_ROOM),
  ];
  for (const { sample, check } of spread(figure, choices.find(({ length }) => length > 0) ?? []))
    drawCheck(figure, layout.hostLane, sample.time, check);
}
