import type { Ink } from './palette.ts';
import type { Font } from './text.ts';

/** In CSS pixels from the figure's top left corner, like every position here. */
export interface Box {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

interface Paint {
  readonly ink: Ink;
  readonly opacity?: number;
}

export interface Stroke extends Paint {
  readonly weight?: number;
  readonly dashed?: boolean;
}

export interface Fill extends Paint {
  readonly radius?: number;
  readonly hatched?: boolean;
}

export interface RectShape extends Box, Fill {
  readonly kind: 'rect';
}

/** Points are x, y, x, y and so on. A `line` strokes them and an `area` fills them. */
export interface PathShape extends Stroke {
  readonly kind: 'line' | 'area';
  readonly points: readonly number[];
}

/** `x` is the left end and `y` the baseline. A painter keeps the text within `width`, whatever font it finds. */
export interface TextShape extends Paint {
  readonly kind: 'text';
  readonly text: string;
  readonly font: Font;
  readonly x: number;
  readonly y: number;
  readonly width: number;
}

/** All that a canvas or an SVG writer has to know. Shapes come back to front, and none needs clipping. */
export type Shape = RectShape | PathShape | TextShape;
