import type { Ink } from '../../src/render/palette.ts';
import type { PathShape, RectShape, Shape, TextShape } from '../../src/render/shapes.ts';
import type { Font } from '../../src/render/text.ts';

export type Colours = Readonly<Record<Ink, string>>;

const HATCH_PITCH = 6;

/** Paints shapes in device pixels, with every edge on the pixel grid, so that lines are crisp at any ratio. */
export class CanvasPainter {
  private readonly hatches = new Map<Ink, CanvasPattern | null>();
  private font: Font | undefined;

  constructor(
    private readonly context: CanvasRenderingContext2D,
    private readonly colours: Colours,
    readonly ratio: number,
  ) {}

  paint(shapes: readonly Shape[]): void {
    const { context } = this;
    const { width, height } = context.canvas;
    this.font = undefined;
    context.globalAlpha = 1;
    context.lineJoin = 'miter';
    context.miterLimit = 2;
    context.fillStyle = this.colours.surface;
    context.clearRect(0, 0, width, height);
    context.fillRect(0, 0, width, height);
    for (const shape of shapes) {
      context.globalAlpha = shape.opacity ?? 1;
      if (shape.kind === 'rect') this.paintRect(shape);
      else if (shape.kind === 'text') this.paintText(shape);
      else this.paintPath(shape);
    }
  }

  private snap(position: number): number {
    return Math.round(position * this.ratio);
  }

  private paintRect({ x, y, width, height, ink, radius, hatched }: RectShape): void {
    const { context } = this;
    const [left, top] = [this.snap(x), this.snap(y)];
    const across = Math.max(1, this.snap(x + width) - left);
    const down = Math.max(1, this.snap(y + height) - top);
    context.fillStyle = (hatched && this.hatch(ink)) || this.colours[ink];
    if (radius && width > 2 * radius) {
      context.beginPath();
      context.roundRect(left, top, across, down, radius * this.ratio);
      context.fill();
    } else context.fillRect(left, top, across, down);
  }

  private paintPath({ kind, points, ink, weight = 1, dashed }: PathShape): void {
    const { context } = this;
    const thickness = Math.max(1, this.snap(weight));
    const centring = (thickness % 2) / 2;
    context.beginPath();
    if (kind === 'area') {
      // Moved as a whole, since snapping each corner would bend a small arrow.
      const [dx, dy] = [0, 1].map((i) => this.snap(points[i]) + centring - points[i] * this.ratio);
      for (let i = 0; i < points.length; i += 2) {
        context.lineTo(points[i] * this.ratio + dx, points[i + 1] * this.ratio + dy);
      }
      context.fillStyle = this.colours[ink];
      context.fill();
      return;
    }
    for (let i = 0; i < points.length; i += 2) {
      context.lineTo(this.snap(points[i]) + centring, this.snap(points[i + 1]) + centring);
    }
    context.strokeStyle = this.colours[ink];
    context.lineWidth = thickness;
    context.setLineDash(dashed ? [this.snap(3), this.snap(3)] : []);
    context.stroke();
  }

  private paintText({ text, font, ink, x, y, width }: TextShape): void {
    const { context } = this;
    if (font !== this.font)
      context.font = `${font.bold ? 'bold ' : ''}${font.size * this.ratio}px ${font.family}`;
    this.font = font;
    context.fillStyle = this.colours[ink];
    context.fillText(text, this.snap(x), this.snap(y), width * this.ratio + 1);
  }

  private hatch(ink: Ink): CanvasPattern | null {
    if (!this.hatches.has(ink)) {
      const pitch = this.snap(HATCH_PITCH);
      const tile = new OffscreenCanvas(pitch, pitch);
      const pen = tile.getContext('2d');
      if (!pen) return null;
      pen.strokeStyle = this.colours[ink];
      pen.lineWidth = this.ratio;
      for (const shift of [-pitch, 0, pitch]) {
        pen.moveTo(shift - 1, pitch + 1);
        pen.lineTo(shift + pitch + 1, -1);
      }
      pen.stroke();
      this.hatches.set(ink, this.context.createPattern(tile, 'repeat'));
    }
    return this.hatches.get(ink) ?? null;
  }
}
