import { tickStep } from 'd3';
import { TIME_SCALE } from '../../signal/time.ts';
import type { Figure } from '../figure.ts';
import { FONTS, run, textWidth } from '../text.ts';
import type { Viewport } from '../viewport.ts';

const TICK_SPACING = 110;

function unitOf(time: number): (typeof TIME_SCALE)[number] {
  return TIME_SCALE.find(([, size]) => Math.abs(time) >= size) ?? TIME_SCALE[4];
}

/** A whole number of picoseconds with no digit lost, and its decimals in threes: "20.000 001 5 s". */
export function formatInstant(time: number): string {
  if (time === 0) return '0';
  const [unit, size] = unitOf(time);
  const remainder = Math.abs(time) % size;
  const digits = String(size + remainder)
    .slice(1)
    .replace(/0+$/, '');
  const decimals = digits.replace(/\d{3}(?=\d)/g, '$& ');
  return `${time < 0 ? '-' : ''}${(Math.abs(time) - remainder) / size}${decimals && '.'}${decimals} ${unit}`;
}

interface AxisTicks {
  /** What the labels count from. It is 0 unless they would need too many digits. */
  readonly offset: number;
  readonly ticks: readonly { readonly time: number; readonly label: string }[];
}

export function axisTicks({ start, end, left, right }: Viewport): AxisTicks {
  const step = Math.max(1, Math.round(tickStep(0, end - start, Math.max(2, (right - left) / TICK_SPACING))));
  const needsOffset = Math.max(Math.abs(start), Math.abs(end)) / step > 1e4;
  const round = 1000 ** Math.ceil(Math.log10(end - start) / 3);
  const offset = needsOffset ? Math.floor(end / round) * round : 0;
  const [unit, size] = unitOf(
    Math.min(step * 200, Math.max(Math.abs(start - offset), Math.abs(end - offset))),
  );
  const decimals = Math.max(0, Math.ceil(Math.log10(size / step) - 1e-9));
  const ticks = [];
  for (let count = Math.ceil((start - offset) / step); count * step <= end - offset; count++) {
    const value = `${((count * step) / size + 0).toFixed(decimals)} ${unit}`;
    ticks.push({ time: offset + count * step, label: offset === 0 || count < 0 ? value : `+${value}` });
  }
  return { offset, ticks };
}

export function drawAxis({ scene, layout, viewport }: Figure): void {
  const { axis, left, right, ruler } = layout;
  const { offset, ticks } = axisTicks(viewport);
  const y = axis.bottom - 16;
  const rule = axis.bottom - 2;
  if (offset !== 0) scene.label([run(formatInstant(offset), FONTS.small)], 4, y, { plate: 'muted' });
  scene.line('backdrop', [left, rule, right, rule], { ink: 'border' });
  for (const { time, label } of ticks) {
    const x = viewport.x(time);
    scene.line('backdrop', [x, rule - 5, x, rule], { ink: 'muted', opacity: 0.7 });
    scene.line('backdrop', [x, layout.lanes.cs.top, x, ruler.top], { ink: 'border', opacity: 0.45 });
    scene.label([run(label, FONTS.small, 'muted')], x - textWidth(label, FONTS.small) / 2, y);
  }
}
