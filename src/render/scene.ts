import { clamp } from './clamp.ts';
import type { Ink } from './palette.ts';
import type { Box, Fill, Shape, Stroke } from './shapes.ts';
import { FONTS, type Label, labelWidth, textWidth } from './text.ts';

/** Back to front. Labels lie above them all. */
type Layer = 'backdrop' | 'signals' | 'notes';

interface LabelOptions {
  /** The label is centred on a plate of the surface's colour, tinted with this ink. */
  readonly plate?: Ink;
}

interface Upright {
  readonly x: number;
  readonly top: number;
  readonly bottom: number;
  readonly stroke: Stroke;
}

const PLATE_PADDING = 5;
const PLATE_HEIGHT = 16;
const LABEL_GAP = 2;
const BUCKET_WIDTH = 64;

function overlap(a: Box, b: Box): boolean {
  return (
    a.x < b.x + b.width + LABEL_GAP &&
    b.x < a.x + a.width + LABEL_GAP &&
    a.y < b.y + b.height &&
    b.y < a.y + a.height
  );
}

/** The room that a label takes. */
export function outerWidth(label: Label, { plate }: LabelOptions = {}): number {
  return labelWidth(label) + (plate ? 2 * PLATE_PADDING : 0);
}

/** Collects shapes. A label is placed whole or not at all, and the first to ask for a spot gets it. */
export class Scene {
  private readonly layers: Record<Layer, Shape[]> = { backdrop: [], signals: [], notes: [] };
  private readonly labels: Shape[] = [];
  private readonly labelBoxes: Box[] = [];
  private readonly uprights: Upright[] = [];
  private readonly taken: Box[][] = [];

  constructor(
    private readonly width: number,
    private readonly height: number,
  ) {}

  rect(layer: Layer, box: Box, fill: Fill): void {
    if (box.width > 0) this.layers[layer].push({ kind: 'rect', ...box, ...fill });
  }

  line(layer: Layer, points: readonly number[], stroke: Stroke): void {
    if (points.length >= 4) this.layers[layer].push({ kind: 'line', points, ...stroke });
  }

  /** An upright line among the notes, which breaks off for each label in its way. */
  upright(x: number, top: number, bottom: number, stroke: Stroke): void {
    this.uprights.push({ x, top, bottom, stroke });
  }

  area(layer: Layer, points: readonly number[], fill: Stroke): void {
    this.layers[layer].push({ kind: 'area', points, ...fill });
  }

  /** Places a label with its left end at `x` and its middle at `y`, if that spot is free. */
  label(label: Label, x: number, y: number, options: LabelOptions = {}): boolean {
    const size = label.reduce((largest, { font }) => Math.max(largest, font.size), 0);
    const height = options.plate ? PLATE_HEIGHT : size;
    const box = { x, y: y - height / 2, width: outerWidth(label, options), height };
    if (!this.claim(box)) return false;
    this.labelBoxes.push(box);
    if (options.plate) {
      this.labels.push(
        { kind: 'rect', ...box, radius: 4, ink: 'surface' },
        { kind: 'rect', ...box, radius: 4, ink: options.plate, opacity: 0.13 },
      );
    }
    let left = x + (options.plate ? PLATE_PADDING : 0);
    for (const { text, font, ink } of label) {
      const width = textWidth(text, font);
      const baseline = y + size * 0.35 + (font === FONTS.subscript ? 2 : 0);
      this.labels.push({ kind: 'text', text, font, ink, x: left, y: baseline, width });
      left += width;
    }
    return true;
  }

  /** Places the first of `choices` that fits from `left` to `right`, as near as it can be to `centre`. */
  labelWithin(
    choices: readonly Label[],
    left: number,
    right: number,
    y: number,
    options: LabelOptions & { readonly centre?: number } = {},
  ): boolean {
    const { centre = (left + right) / 2 } = options;
    return choices.some((label) => {
      const width = outerWidth(label, options);
      const x = clamp(centre - width / 2, left, right - width);
      return width <= right - left && this.label(label, x, y, options);
    });
  }

  /** Keeps later labels off a spot. */
  reserve(box: Box): void {
    for (const bucket of this.bucketsOf(box)) bucket.push(box);
  }

  shapes(): Shape[] {
    const uprights = this.uprights.flatMap((upright) => this.betweenLabels(upright));
    return this.layers.backdrop.concat(this.layers.signals, uprights, this.layers.notes, this.labels);
  }

  private betweenLabels({ x, top, bottom, stroke }: Upright): Shape[] {
    const line = { x, y: top, width: 0, height: bottom - top };
    const crossed = this.labelBoxes.filter((box) => overlap(box, line)).sort((a, b) => a.y - b.y);
    const starts = [top, ...crossed.map(({ y, height }) => y + height + 1)];
    const ends = [...crossed.map(({ y }) => y - 1), bottom];
    return starts.flatMap((start, i): Shape[] =>
      start < ends[i] ? [{ kind: 'line', points: [x, start, x, ends[i]], ...stroke }] : [],
    );
  }

  private claim(box: Box): boolean {
    if (box.x < 0 || box.y < 0 || box.x + box.width > this.width || box.y + box.height > this.height) {
      return false;
    }
    if (this.bucketsOf(box).some((bucket) => bucket.some((other) => overlap(box, other)))) return false;
    this.reserve(box);
    return true;
  }

  private bucketsOf({ x, width }: Box): Box[][] {
    const buckets = [];
    const last = (x + width + LABEL_GAP) / BUCKET_WIDTH;
    for (let i = Math.max(0, Math.floor(x / BUCKET_WIDTH)); i <= last; i++)
      buckets.push((this.taken[i] ??= []));
    return buckets;
  }
}
