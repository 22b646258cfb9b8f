import type { LitElement } from 'lit';
import type { Selection } from '../../src/render/figure.ts';
import { layOut } from '../../src/render/layout.ts';
import { Viewport } from '../../src/render/viewport.ts';
import type { Picoseconds, TimeSpan } from '../../src/signal/time.ts';
import type { CanvasController } from './canvas-controller.ts';
import { describeSelection, describeView } from './descriptions.ts';
import { actionForKey } from './keys.ts';
import { PointerInput } from './pointer-input.ts';
import type { Stage } from './stage.ts';
import type { EdgeMove, WaveformModel } from './waveform-model.ts';

export interface WaveformEvents {
  'spi-view-change': CustomEvent<TimeSpan>;
  'spi-cursor-change': CustomEvent<{ readonly time: Picoseconds | null }>;
  'spi-select': CustomEvent<Selection>;
  /** Internal. The user picked up, moved or let go of an edge, and the owner answers with a new analysis. */
  'spi-edge-move': CustomEvent<EdgeMove>;
}

/** Applies the user's input to the model, and tells the page and a screen reader. No other change fires an event. */
export class UserInput {
  readonly pointer = new PointerInput({
    stage: () => this.stage(),
    act: (change) => this.act(change),
    canvas: () => this.host.renderRoot.querySelector('canvas') as HTMLElement,
    isEmbedded: () => this.host.embedded,
    magnification: () => this.canvas.magnification,
  });

  constructor(
    private readonly host: LitElement & { readonly embedded: boolean },
    private readonly model: WaveformModel,
    private readonly canvas: CanvasController,
  ) {}

  takeKey(event: KeyboardEvent): void {
    const { model } = this;
    const stage = this.stage();
    const action = actionForKey(event, model);
    if (!stage || !action) return;
    event.preventDefault();
    const { selection } = model;
    const message = this.act(() => action(stage));
    if (model.edge?.isHeld) this.host.focus({ preventScroll: true });
    if (typeof message === 'string') this.announce(message);
    else if (model.selection === selection) this.announce(describeView(model.view));
  }

  blur(): void {
    this.act(() => this.model.letGo(false));
  }

  emit<Name extends keyof WaveformEvents>(name: Name, detail: WaveformEvents[Name]['detail']): void {
    this.host.dispatchEvent(new CustomEvent(name, { detail, bubbles: true, composed: true }));
  }

  private stage(): Stage | undefined {
    const { model } = this;
    const { analysis } = model;
    if (!analysis) return undefined;
    const layout = layOut(analysis, this.canvas.size);
    return { model, analysis, layout, viewport: new Viewport(model.view, layout.left, layout.right) };
  }

  /** Makes a change, repaints, and reports what it changed. No template is rendered. */
  private act<Result>(change: () => Result): Result {
    const { model } = this;
    const before = { view: model.view, cursor: model.cursor, selection: model.selection };
    const result = change();
    const { analysis, view, cursor, selection } = model;
    this.canvas.requestPaint();
    if (view.start !== before.view.start || view.end !== before.view.end) this.emit('spi-view-change', view);
    if (cursor !== before.cursor) this.emit('spi-cursor-change', { time: cursor });
    if (analysis && selection !== before.selection) {
      this.announce(describeSelection(analysis, selection));
      this.emit('spi-select', selection);
    }
    return result;
  }

  private announce(message: string): void {
    this.host.shadowRoot?.querySelector('[role=status]')?.replaceChildren(message);
  }
}
