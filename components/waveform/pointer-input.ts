import { clamp } from '../../src/render/clamp.ts';
import { lengthOf, shifted, zoomed } from '../../src/render/viewport.ts';
import type { Point, Stage, Zone } from './stage.ts';
import { panning, zoneAt } from './zones.ts';

interface PointerHost {
  /** Undefined while there is nothing to show. */
  stage(): Stage | undefined;
  /** Runs a change that the user asked for. */
  act(change: () => void): void;
  /** An event that had to wait has lost its target. */
  canvas(): HTMLElement;
  isEmbedded(): boolean;
  /** CSS pixels to each of the figure's. */
  magnification(): number;
}

/** Pixels that a press may wander and still be a click. */
const CLICK_SLACK = { mouse: 4, finger: 10 };
/** Pixels of wheel travel that double the zoom. A touchpad's pinch comes as far smaller steps, with Ctrl. */
const WHEEL_PER_DOUBLING = 200;
const PINCH_PER_DOUBLING = 60;
const MAX_PINCH_STEP = 30;
const MIN_FINGER_SPREAD = 20;
/** By `deltaMode`: pixels, lines and pages. */
const PIXELS_PER_WHEEL_UNIT = [1, 33, 400];

/** Turns mouse, pen, touch and wheel input into hovers, clicks and drags on zones, and into zooming. */
export class PointerInput {
  private readonly pointers = new Map<number, Point>();
  private press: { readonly zone: Zone | undefined; readonly from: Point; isDrag: boolean } | undefined;
  private pinch: { readonly stage: Stage; readonly middle: number; readonly spread: number } | undefined;

  constructor(private readonly host: PointerHost) {}

  take(event: MouseEvent): void {
    const { type } = event;
    if (type === 'wheel') this.wheel(event as WheelEvent);
    else if (type === 'dblclick') this.doubleClick(event);
    else if (type === 'pointerleave') this.leave();
    else if (type === 'pointerdown') this.down(event as PointerEvent);
    else if (type === 'pointermove') this.move(event as PointerEvent);
    else this.up(event as PointerEvent);
  }

  private down(event: PointerEvent): void {
    const stage = this.host.stage();
    if (!stage || event.button !== 0) return;
    const point = this.pointOf(event);
    // A finger is captured without being asked.
    if (event.pointerType !== 'touch')
      (event.currentTarget as Element | null)?.setPointerCapture(event.pointerId);
    this.pointers.set(event.pointerId, point);
    const isAlone = this.pointers.size === 1;
    if (!isAlone) this.host.act(() => this.press?.zone?.release?.(true));
    this.press = isAlone ? { zone: zoneAt(stage, point), from: point, isDrag: false } : undefined;
    this.pinch = isAlone ? undefined : { stage, ...this.fingers() };
  }

  private move(event: PointerEvent): void {
    const point = this.pointOf(event);
    if (this.pointers.has(event.pointerId)) this.pointers.set(event.pointerId, point);
    const { press, pinch } = this;
    if (pinch) {
      const { model, viewport } = pinch.stage;
      const { middle, spread } = this.fingers();
      const view = zoomed(viewport, spread / pinch.spread, viewport.time(pinch.middle));
      const slide = ((pinch.middle - middle) * lengthOf(view)) / (viewport.right - viewport.left);
      this.host.act(() => model.moveTo(shifted(view, slide)));
    } else if (press) {
      press.isDrag ||= Math.abs(point.x - press.from.x) > CLICK_SLACK[point.isTouch ? 'finger' : 'mouse'];
      if (press.isDrag) this.host.act(() => press.zone?.drag?.(point));
    } else this.hover(event);
  }

  /** For a release and for a cancelled pointer. */
  private up(event: PointerEvent): void {
    if (!this.pointers.delete(event.pointerId)) return;
    const { press } = this;
    this.press = this.pinch = undefined;
    if (press && !press.isDrag && event.type === 'pointerup') this.host.act(() => press.zone?.click?.());
    if (press?.isDrag) this.host.act(() => press.zone?.release?.(event.type !== 'pointerup'));
    const [remaining] = this.pointers.values();
    const stage = this.host.stage();
    // The finger that a pinch leaves behind pans, and picks up no edge that it happens to be on.
    if (stage && this.pointers.size === 1)
      this.press = { zone: { cursor: '', drag: panning(stage, remaining) }, from: remaining, isDrag: true };
  }

  private leave(): void {
    const stage = this.host.stage();
    if (stage) this.host.act(() => stage.model.pointAway());
  }

  /** Zooms to the selected transaction, which the first click of the two has selected. */
  private doubleClick(event: MouseEvent): void {
    const stage = this.host.stage();
    const transaction = stage?.model.selection.transaction ?? null;
    const { y } = this.pointOf(event);
    if (!stage || transaction === null || y < stage.layout.command.top || y >= stage.layout.lanes.cs.top)
      return;
    this.host.act(() => stage.model.showTransaction(transaction));
  }

  private wheel(event: WheelEvent): void {
    const stage = this.host.stage();
    const isModified = event.ctrlKey || event.metaKey;
    const [across, down] = [event.deltaX, event.deltaY].map(
      (delta) => delta * PIXELS_PER_WHEEL_UNIT[event.deltaMode],
    );
    const isPan = !isModified && (event.shiftKey || Math.abs(across) > Math.abs(down));
    if (!stage || (this.host.isEmbedded() && !isModified && !isPan)) return;
    event.preventDefault();
    const { model, viewport } = stage;
    const anchor = viewport.time(clamp(this.pointOf(event).x, viewport.left, viewport.right));
    const perDoubling =
      event.ctrlKey && Math.abs(down) < MAX_PINCH_STEP ? PINCH_PER_DOUBLING : WHEEL_PER_DOUBLING;
    this.host.act(() => {
      if (isPan) model.moveTo(shifted(viewport, (across || down) * viewport.scale));
      else model.zoomBy(2 ** (-down / perDoubling), anchor);
    });
  }

  private pointOf(event: MouseEvent): Point {
    const { left, top } = this.host.canvas().getBoundingClientRect();
    const isTouch = event instanceof PointerEvent && event.pointerType === 'touch';
    const scale = this.host.magnification();
    return { x: (event.clientX - left) / scale, y: (event.clientY - top) / scale, isTouch };
  }

  private fingers(): { middle: number; spread: number } {
    const [a, b] = this.pointers.values();
    return { middle: (a.x + b.x) / 2, spread: Math.max(MIN_FINGER_SPREAD, Math.hypot(a.x - b.x, a.y - b.y)) };
  }

  private hover(event: PointerEvent): void {
    const stage = this.host.stage();
    if (!stage) return;
    const zone = zoneAt(stage, this.pointOf(event));
    this.host.canvas().style.cursor = zone?.cursor ?? '';
    this.host.act(() => {
      stage.model.pointAway();
      zone?.hover?.();
    });
  }
}
