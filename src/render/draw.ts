import type { Analysis } from '../analysis/analysis.ts';
import type { TimeSpan } from '../signal/time.ts';
import type { Figure, Overlays } from './figure.ts';
import { layOut, type Size } from './layout.ts';
import { drawCursors, drawHighlights } from './overlays/cursors.ts';
import { drawFindings, drawSelectedFinding } from './overlays/findings.ts';
import { drawFlaws } from './overlays/flaws.ts';
import { drawHeldEdge } from './overlays/held-edge.ts';
import { apartFromHost, drawHostTiming } from './overlays/host-timing.ts';
import { drawIntervals } from './overlays/intervals.ts';
import { drawProbe } from './overlays/probe.ts';
import { drawAxis } from './rows/axis.ts';
import { drawTransactions } from './rows/commands.ts';
import { drawHostLane } from './rows/host.ts';
import { drawLanes } from './rows/lanes.ts';
import { drawOverview } from './rows/overview.ts';
import { Scene } from './scene.ts';
import type { Shape } from './shapes.ts';
import { showable, Viewport } from './viewport.ts';

/** The order settles who wins where two labels want one spot. */
const PARTS: readonly ((figure: Figure) => void)[] = [
  drawHeldEdge,
  apartFromHost(drawSelectedFinding),
  drawHostTiming,
  drawIntervals,
  drawProbe,
  drawCursors,
  apartFromHost(drawFindings),
  drawFlaws,
  drawHighlights,
  drawOverview,
  drawAxis,
  drawLanes,
  drawHostLane,
  drawTransactions,
];

/** The figure of one stretch of an analysis, to be painted on the surface's colour. */
export function drawFigure(analysis: Analysis, view: TimeSpan, size: Size, overlays: Overlays = {}): Shape[] {
  const layout = layOut(analysis, size);
  const viewport = new Viewport(showable(view), layout.left, layout.right);
  const scene = new Scene(size.width, size.height);
  for (const draw of PARTS) draw({ analysis, layout, viewport, overlays, scene });
  return scene.shapes();
}
