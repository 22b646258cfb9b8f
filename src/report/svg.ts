import type { Analysis } from '../analysis/analysis.ts';
import { hostMatters } from '../analysis/query/host-samples.ts';
import { drawFigure } from '../render/draw.ts';
import { type Ink, PALETTE } from '../render/palette.ts';
import type { PathShape, RectShape, Shape, TextShape } from '../render/shapes.ts';
import { InputError } from '../signal/input-error.ts';
import { type Markup, markup } from './markup.ts';
import { describeSpan, type Picture, pictureOf, type ViewOptions } from './picture.ts';

export const THEMES = ['light', 'dark'] as const;
export type Theme = (typeof THEMES)[number];

export interface SvgStyle {
  /** In pixels. Default: 1200. */
  readonly width?: number;
  /** In pixels. Default: what the lanes need. */
  readonly height?: number;
  /** Default: `light`. */
  readonly theme?: Theme;
}

const DEFAULT_WIDTH = 1200;
const MIN_SIDE = 280;
const MAX_SIDE = 16_000;
const HEIGHT = { plain: 440, hostLane: 70, analogLane: 30 };

const rounded = (value: number): number => Math.round(value * 100) / 100;

function rect(
  { x, y, width, height, radius, hatched, ink }: RectShape,
  colour: string,
  opacity: Markup,
): Markup {
  const [left, top] = [Math.round(x), Math.round(y)];
  const across = Math.max(1, Math.round(x + width) - left);
  const down = Math.max(1, Math.round(y + height) - top);
  const corners = !!radius && width > 2 * radius && markup` rx="${radius}"`;
  const fill = hatched ? `url(#${hatchId(ink, colour)})` : colour;
  return markup`<rect x="${left}" y="${top}" width="${across}" height="${down}"${corners} fill="${fill}"${opacity}/>\n`;
}

/** Lines lie on the pixel grid, as on the page. An area moves there as a whole, which keeps an arrow's shape. */
function path({ kind, points, weight = 1, dashed }: PathShape, colour: string, opacity: Markup): Markup {
  const snap = (position: number): number => Math.round(position) + (Math.round(weight) % 2) / 2;
  if (kind === 'area') {
    const moved = points.map((position, i) => rounded(position + snap(points[i % 2]) - points[i % 2]));
    return markup`<polygon points="${moved.join(' ')}" fill="${colour}"${opacity}/>\n`;
  }
  const pen = [weight !== 1 && markup` stroke-width="${weight}"`, dashed && markup` stroke-dasharray="3 3"`];
  return markup`<polyline points="${points.map(snap).join(' ')}" fill="none" stroke="${colour}"${pen}${opacity}/>\n`;
}

/** `textLength` holds the text to its room in a viewer that lacks the font. */
function text({ text, font, x, y, width }: TextShape, colour: string, opacity: Markup): Markup {
  const face = markup`font-family="${font.family.replaceAll("'", '')}" font-size="${font.size}"${font.bold && markup` font-weight="bold"`}`;
  return markup`<text x="${rounded(x)}" y="${Math.round(y)}" textLength="${rounded(width)}" lengthAdjust="spacingAndGlyphs" ${face} fill="${colour}"${opacity} xml:space="preserve">${text}</text>\n`;
}

/** Named by its colour too, so that a light and a dark figure can share a page. */
function hatchId(ink: Ink, colour: string): string {
  return `spi-hatch-${ink}-${colour.slice(1)}`;
}

function hatch(ink: Ink, colour: string): Markup {
  return markup`<pattern id="${hatchId(ink, colour)}" width="6" height="6" patternUnits="userSpaceOnUse"><path d="M-1 7l8-8M-1 1l2-2M5 7l2-2" stroke="${colour}"/></pattern>`;
}

function element(shape: Shape, colour: string): Markup {
  const opacity = markup`${shape.opacity !== undefined && markup` opacity="${rounded(shape.opacity)}"`}`;
  if (shape.kind === 'rect') return rect(shape, colour, opacity);
  return shape.kind === 'text' ? text(shape, colour, opacity) : path(shape, colour, opacity);
}

export function naturalHeight(analysis: Analysis): number {
  const analogLanes = Object.keys(analysis.trace.analog ?? {}).length;
  return HEIGHT.plain + (hostMatters(analysis) ? HEIGHT.hostLane : 0) + analogLanes * HEIGHT.analogLane;
}

function checkSide(name: string, pixels: number): void {
  if (pixels >= MIN_SIDE && pixels <= MAX_SIDE) return;
  throw new InputError(`The ${name} must be from ${MIN_SIDE} to ${MAX_SIDE} pixels, not ${pixels}.`);
}

export function svgOf(analysis: Analysis, { view, overlays }: Picture, style: SvgStyle): string {
  const { width = DEFAULT_WIDTH, height = naturalHeight(analysis), theme = 'light' } = style;
  checkSide('width', width);
  checkSide('height', height);
  const colourOf = (ink: Ink): string => PALETTE[ink][THEMES.indexOf(theme)];
  const shapes = drawFigure(analysis, view, { width, height }, overlays);
  const hatched = new Set(
    shapes.flatMap((shape) => (shape.kind === 'rect' && shape.hatched ? [shape.ink] : [])),
  );
  return markup`<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" role="img" stroke-miterlimit="2" text-rendering="geometricPrecision">
<title>${analysis.part.name}: SPI waveform from ${describeSpan(view)}</title>
<defs>${[...hatched].map((ink) => hatch(ink, colourOf(ink)))}</defs>
<rect width="${width}" height="${height}" fill="${colourOf('surface')}"/>
${shapes.map((shape) => element(shape, colourOf(shape.ink)))}</svg>\n`.text;
}

/** The waveform with its decode and its dimension lines, as an SVG document that refers to nothing outside it. */
export function renderSvg(analysis: Analysis, options: ViewOptions & SvgStyle = {}): string {
  return svgOf(analysis, pictureOf(analysis, options), options);
}
