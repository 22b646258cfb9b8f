import type { LitElement, ReactiveController } from 'lit';
import type { Size } from '../../src/render/layout.ts';
import type { Shape } from '../../src/render/shapes.ts';
import { CanvasPainter, type Colours } from './canvas-painter.ts';

/** The page's text size that the figure's labels go with, and the least room that a magnified figure keeps. */
const PLAIN_FONT_SIZE = 13;
const ROOMY: Size = { width: 800, height: 400 };
const MAGNIFICATION_STEP = 1 / 8;

/** Keeps the canvas in step with its size, pixel ratio and colours, and paints at most once a frame. */
export class CanvasController implements ReactiveController {
  private readonly resizes = new ResizeObserver(() => this.paint());
  private connection = new AbortController();
  private painter: CanvasPainter | undefined;
  private frame: number | undefined;

  constructor(
    private readonly host: LitElement,
    private readonly draw: (size: Size) => readonly Shape[],
  ) {
    host.addController(this);
  }

  /** CSS pixels to each of the figure's. It grows with the font size, as on a projector, where there is room. */
  get magnification(): number {
    const { host } = this;
    const wanted = parseFloat(getComputedStyle(host).fontSize) / PLAIN_FONT_SIZE || 1;
    const most = Math.min(wanted, host.clientWidth / ROOMY.width, host.clientHeight / ROOMY.height);
    return Math.max(1, MAGNIFICATION_STEP * Math.floor(most / MAGNIFICATION_STEP));
  }

  /** In the figure's pixels. */
  get size(): Size {
    const { host, magnification } = this;
    return { width: host.clientWidth / magnification, height: host.clientHeight / magnification };
  }

  hostConnected(): void {
    this.connection = new AbortController();
    this.resizes.observe(this.host);
    this.watchPixelRatio();
    const { signal } = this.connection;
    matchMedia('(prefers-color-scheme: dark)').addEventListener('change', this.refreshTheme, { signal });
    this.refreshTheme();
  }

  hostUpdated(): void {
    this.requestPaint();
  }

  hostDisconnected(): void {
    this.connection.abort();
    this.resizes.disconnect();
  }

  readonly refreshTheme = (): void => {
    this.painter = undefined;
    this.requestPaint();
  };

  requestPaint(): void {
    this.frame ??= requestAnimationFrame(() => this.paint());
  }

  private watchPixelRatio(): void {
    const onChange = (): void => {
      this.requestPaint();
      this.watchPixelRatio();
    };
    const options = { once: true, signal: this.connection.signal };
    matchMedia(`(resolution: ${devicePixelRatio}dppx)`).addEventListener('change', onChange, options);
  }

  private readColours(): Colours {
    const swatches = this.host.renderRoot.querySelectorAll<HTMLElement>('[data-ink]');
    const entries = [...swatches].map((swatch) => {
      for (const transition of swatch.getAnimations()) transition.finish();
      return [swatch.dataset.ink, getComputedStyle(swatch).color];
    });
    return Object.fromEntries(entries) as Colours;
  }

  private paint(): void {
    if (this.frame !== undefined) cancelAnimationFrame(this.frame);
    this.frame = undefined;
    const context = this.host.shadowRoot?.querySelector('canvas')?.getContext('2d');
    const { size } = this;
    if (!context || size.width === 0 || size.height === 0) return;
    const { canvas } = context;
    const ratio = devicePixelRatio * this.magnification;
    const [width, height] = [size.width, size.height].map((length) => Math.round(length * ratio));
    if (canvas.width !== width || canvas.height !== height || this.painter?.ratio !== ratio) {
      Object.assign(canvas, { width, height });
      // A host of fractional size would otherwise stretch the bitmap and blur it.
      Object.assign(canvas.style, {
        width: `${width / devicePixelRatio}px`,
        height: `${height / devicePixelRatio}px`,
      });
      this.painter = new CanvasPainter(context, this.readColours(), ratio);
    }
    this.painter.paint(this.draw(size));
  }
}
