import type { Analysis } from '../../src/analysis/analysis.ts';
import type { Row } from '../../src/render/layout.ts';
import type { Shape, TextShape } from '../../src/render/shapes.ts';
import { play } from '../support/play.ts';

/** The plot runs from x = 72 to x = 1072, so a view of 1 µs has 1 ns to a pixel. */
export const SIZE = { width: 1080, height: 480 };

export function simulate(text: string): Analysis {
  return play(`spiscope 1\n${text}`);
}

/** A good read, and then one with a bit 1 ns before its clock. */
export const LATE_BIT = `clock 40MHz
preload 0x000100 "Hi"
read 0x000100 2
read 0x000100 2, move si 24 +10.5ns`;

export function textsOf(shapes: readonly Shape[], row?: Pick<Row, 'top' | 'bottom'>): TextShape[] {
  const texts = shapes.filter((shape) => shape.kind === 'text');
  return row ? texts.filter(({ x, y }) => x >= 72 && y > row.top && y <= row.bottom) : texts;
}

export function wordsOf(shapes: readonly Shape[], row?: Pick<Row, 'top' | 'bottom'>): string[] {
  return textsOf(shapes, row).map(({ text }) => text);
}

/** The x of each line segment that runs straight from one height to the other. */
export function uprights(shapes: readonly Shape[], top: number, bottom: number): number[] {
  const found = new Set<number>();
  for (const shape of shapes) {
    if (shape.kind !== 'line') continue;
    for (let i = 0; i + 3 < shape.points.length; i += 2) {
      const [x1, y1, x2, y2] = shape.points.slice(i, i + 4);
      if (x1 === x2 && Math.min(y1, y2) === top && Math.max(y1, y2) === bottom) found.add(x1);
    }
  }
  return [...found];
}
