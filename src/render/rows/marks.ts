import type { Severity } from '../../analysis/analysis.ts';
import { forEachCluster } from '../clusters.ts';
import { type Figure, SEVERITY_INK } from '../figure.ts';
import type { Viewport } from '../viewport.ts';

export const MARK_RADIUS = 4;

/** Each severity has a shape of its own: an error points down, a warning is a diamond, a note a small square. */
function outline(severity: Severity, from: number, to: number, y: number): number[] {
  const r = MARK_RADIUS;
  if (severity === 'error') return [from - r, y - r, to + r, y - r, to, y + r, from, y + r];
  if (severity === 'note') return [from - 2, y - 2, to + 2, y - 2, to + 2, y + 2, from - 2, y + 2];
  return [from - r, y, from, y - r, to, y - r, to + r, y, to, y + r, from, y + r];
}

/** A mark where each occurrence starts. Marks that would touch join into a bar, and the gravest lie on top. */
export function drawFindingMarks({ analysis, scene }: Figure, viewport: Viewport, y: number): void {
  for (const { severity, occurrences } of analysis.findings.toReversed()) {
    forEachCluster(occurrences.start, viewport, 2 * MARK_RADIUS, (first, last) => {
      const [from, to] = [viewport.x(occurrences.start[first]), viewport.x(occurrences.start[last])];
      scene.area('notes', outline(severity, from, to, y), { ink: SEVERITY_INK[severity] });
    });
  }
}
