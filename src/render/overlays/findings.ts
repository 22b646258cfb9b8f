import type { Finding } from '../../analysis/analysis.ts';
import { pinsOfOccurrence } from '../../analysis/query/occurrences.ts';
import { PARAMETERS, ruleOf } from '../../parts/parameters.ts';
import { countUpTo } from '../../signal/search.ts';
import { boxOf, type Figure, SEVERITY_INK } from '../figure.ts';
import { marginsOf } from '../margins.ts';
import { occurrenceSpan } from '../occurrences.ts';
import { drawFindingMarks, MARK_RADIUS } from '../rows/marks.ts';
import { FONTS, run } from '../text.ts';
import { drawInterval } from './intervals.ts';
import { type Interval, VERDICT_INK } from './timing.ts';

/** Pixels that an interval, or its limit, needs for a dimension line, and that lie between two such lines. */
const MIN_DIMENSION_WIDTH = 6;
const DIMENSION_SPACING = 48;

/** A held edge dimensions its own margins, and a second label would only be in the way. */
function isHeldMargin({ analysis, overlays: { edge } }: Figure, { timing }: Finding): boolean {
  return edge?.isHeld === true && marginsOf(analysis, edge).some(({ symbol }) => symbol === timing?.symbol);
}

function intervalOf(finding: Finding, timing: NonNullable<Finding['timing']>, index: number): Interval {
  const { measured } = finding.occurrences;
  const { symbol, limit } = timing;
  // Where several parameters share a rule, the finding gives the limit of its worst case alone.
  const isLimitKnown = index === finding.worstOccurrence || ruleOf(symbol) === symbol;
  return {
    ...occurrenceSpan(finding, index),
    symbol,
    pins: pinsOfOccurrence(finding.occurrences, index),
    measured: measured[index],
    limit: isLimitKnown ? limit : null,
    verdict: finding.severity === 'error' ? 'fail' : null,
    ink: SEVERITY_INK[finding.severity],
  };
}

function drawMeasurement(figure: Figure): void {
  const { analysis, overlays } = figure;
  if (!overlays.measurement) return;
  const { symbol, span } = overlays.measurement;
  const result = analysis.timing.find((each) => each.symbol === symbol);
  const worst = result?.worst?.start === span.start && result.worst.end === span.end ? result.worst : null;
  const verdict = worst && result && result.verdict !== 'unmeasured' ? result.verdict : null;
  drawInterval(figure, {
    start: span.start,
    end: span.end,
    symbol,
    pins: PARAMETERS[symbol].pins,
    measured: worst?.ps ?? span.end - span.start,
    limit: result?.limit ?? analysis.limits[symbol] ?? null,
    verdict,
    ink: verdict ? VERDICT_INK[verdict] : 'accent',
  });
}

export function drawSelectedFinding(figure: Figure): void {
  const { analysis, layout, overlays, scene, viewport } = figure;
  drawMeasurement(figure);
  const { finding: index = null, occurrence = null } = overlays.selection ?? {};
  if (index === null || occurrence === null) return;
  const finding = analysis.findings[index];
  if (isHeldMargin(figure, finding)) return;
  const { start, end } = occurrenceSpan(finding, occurrence);
  const ink = SEVERITY_INK[finding.severity];
  const box = boxOf(viewport, start, end, layout.lanes.cs.top, layout.ruler.top);
  scene.rect('backdrop', box, { ink, opacity: 0.06 });
  if (finding.timing) drawInterval(figure, intervalOf(finding, finding.timing, occurrence));
  else if (viewport.shows(start, end)) {
    const labels = [finding.title, finding.rule].map((text) => [run(text, FONTS.strong, ink)]);
    const options = { plate: ink, centre: box.x + box.width / 2 };
    scene.labelWithin(labels, layout.left, layout.right, layout.lanes.cs.notes + 1, options);
  }
}

function drawViolations(figure: Figure, finding: Finding, selected: number | null): void {
  const { viewport, overlays } = figure;
  const { timing, occurrences } = finding;
  if (!timing || isHeldMargin(figure, finding)) return;
  const { start, end } = occurrences;
  const stop = countUpTo(start, viewport.end);
  const spacing = DIMENSION_SPACING * viewport.scale;
  // One label says it for the whole rule, and more of them would bury the signals.
  let needsLabel = selected === null || !viewport.shows(start[selected], end[selected]);
  let index = Math.max(0, countUpTo(start, viewport.start) - 1);
  while (index < stop) {
    const isShown = viewport.shows(start[index], end[index]);
    const isWide =
      Math.max(end[index] - start[index], timing.limit.ps) >= MIN_DIMENSION_WIDTH * viewport.scale;
    const isMeasured =
      overlays.measurement?.symbol === timing.symbol && overlays.measurement.span.start === start[index];
    const isGiven = overlays.intervals?.some(
      (given) => given.symbol === timing.symbol && given.start === start[index],
    );
    if (isGiven) needsLabel = false;
    else if (isShown && isWide && index !== selected && !isMeasured) {
      drawInterval(figure, intervalOf(finding, timing, index), needsLabel);
      needsLabel = false;
    }
    index = isShown ? countUpTo(start, start[index] + spacing, index + 1, stop) : index + 1;
  }
}

export function drawFindings(figure: Figure): void {
  const { analysis, layout, overlays, viewport } = figure;
  drawFindingMarks(figure, viewport, layout.axis.bottom - MARK_RADIUS);
  analysis.findings.forEach((finding, index) => {
    drawViolations(
      figure,
      finding,
      overlays.selection?.finding === index ? overlays.selection.occurrence : null,
    );
  });
}
