import { readTransaction, transactionAt } from '../../analysis/query/transactions.ts';
import type { Figure } from '../figure.ts';
import { type LaneName, signalOf } from '../layout.ts';
import { describePulse, measurePulse } from '../pulse.ts';
import { commandLabels } from '../rows/commands.ts';
import { BAND_PITCH } from '../rows/signal.ts';
import { FONTS, labelWidth, run } from '../text.ts';
import { drawDimension } from './dimension.ts';

/** Spells out a command whose own box is too small for it. */
function nameCommand({ analysis, layout, scene, viewport }: Figure, time: number): void {
  const index = transactionAt(analysis, time);
  if (index === null) return;
  const transaction = readTransaction(analysis, index);
  const labels = commandLabels(transaction);
  if (labelWidth(labels[0]) + 6 <= viewport.clampedX(transaction.end) - viewport.clampedX(transaction.start))
    return;
  const options = { plate: 'accent', centre: viewport.x(time) } as const;
  scene.labelWithin(labels, layout.left, layout.right, layout.fields.middle, options);
}

function dimensionPulse(figure: Figure, lane: LaneName, time: number): void {
  const { analysis, layout, scene, viewport } = figure;
  const signal = signalOf(analysis, lane);
  const pulse = signal && measurePulse(signal, time);
  if (!pulse || pulse.width <= BAND_PITCH * viewport.scale) return;
  const { notes, high } = layout.lanes[lane];
  for (const edge of [pulse.start, pulse.end].filter((each) => viewport.shows(each))) {
    scene.line('notes', [viewport.x(edge), notes - 4, viewport.x(edge), high], { ink: 'accent' });
  }
  const [width, ...rest] = describePulse(pulse);
  const brief = [run(width, FONTS.strong, 'accent')];
  const labels = [[...brief, ...rest.map((text) => run(` · ${text}`))], brief];
  drawDimension(figure, { start: pulse.start, end: pulse.end, y: notes, ink: 'accent', labels });
}

export function drawProbe(figure: Figure): void {
  const { probe } = figure.overlays;
  if (!probe) return;
  if (probe.row === 'command') nameCommand(figure, probe.time);
  else dimensionPulse(figure, probe.row, probe.time);
}
