import { css, html, LitElement, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { styleMap } from 'lit/directives/style-map.js';
import { clamp } from '../../src/render/clamp.ts';

const MIN_PERCENT = 12;
const MAX_PERCENT = 85;
const KEY_STEP = 2;

/**
 * Two panes with a divider that the mouse and the keyboard move.
 * @slot start - The left or upper pane.
 * @slot end - The right or lower pane.
 */
@customElement('spi-split')
export class Split extends LitElement {
  static override styles = css`
    :host {
      display: flex;
      min-width: 0;
      min-height: 0;
    }
    :host([stacked]) {
      flex-direction: column;
    }
    slot {
      display: grid;
      grid-template: minmax(0, 1fr) / minmax(0, 1fr);
      flex: 1 1 0;
      min-width: 0;
      min-height: 0;
    }
    div {
      position: relative;
      z-index: 2;
      flex: 0 0 1px;
      background: var(--spi-border);
      outline: 0;
      cursor: col-resize;
      touch-action: none;
    }
    div::after {
      position: absolute;
      inset: -2px -4px;
      content: '';
    }
    :host([stacked]) div {
      cursor: row-resize;
    }
    :host([stacked]) div::after {
      inset: -4px 0;
    }
    div:hover,
    div:focus-visible {
      background: var(--spi-accent);
      box-shadow: 0 0 0 1px var(--spi-accent);
    }
    /* A finger gets a grip that it can see and hit. Its clear border takes touches too. */
    @media (pointer: coarse) {
      div::before {
        position: absolute;
        top: 50%;
        left: 50%;
        width: 5px;
        height: 40px;
        border: 12px solid transparent;
        border-radius: 15px;
        background: var(--spi-muted) padding-box;
        translate: -50% -50%;
        content: '';
      }
      :host([stacked]) div::before {
        left: 90%;
        rotate: 90deg;
      }
    }
    @media (forced-colors: active) {
      div {
        background: CanvasText;
        forced-color-adjust: none;
      }
      div:focus-visible {
        outline: 2px solid Highlight;
      }
    }
  `;

  /** One pane above the other, instead of side by side. */
  @property({ type: Boolean, reflect: true }) stacked = false;
  /** The share of the first pane, in percent. */
  @property({ type: Number }) position = 50;
  @property() label = '';

  override render(): TemplateResult {
    return html`
      <slot name="start" style=${styleMap({ flex: `0 0 ${this.position}%` })}></slot>
      <div
        role="separator"
        tabindex="0"
        aria-label=${this.label}
        aria-orientation=${this.stacked ? 'horizontal' : 'vertical'}
        aria-valuemin=${MIN_PERCENT}
        aria-valuemax=${MAX_PERCENT}
        aria-valuenow=${Math.round(this.position)}
        @pointerdown=${this.grab}
        @pointermove=${this.drag}
        @keydown=${this.moveByKey}
      ></div>
      <slot name="end"></slot>
    `;
  }

  private grab(event: PointerEvent): void {
    // Otherwise the drag selects the text that it passes over.
    event.preventDefault();
    (event.target as Element).setPointerCapture(event.pointerId);
  }

  private drag(event: PointerEvent): void {
    if (!(event.target as Element).hasPointerCapture(event.pointerId)) return;
    const { left, top, width, height } = this.getBoundingClientRect();
    this.moveTo(100 * (this.stacked ? (event.clientY - top) / height : (event.clientX - left) / width));
  }

  private moveByKey(event: KeyboardEvent): void {
    const targets: Partial<Record<string, number>> = {
      [this.stacked ? 'ArrowUp' : 'ArrowLeft']: this.position - KEY_STEP,
      [this.stacked ? 'ArrowDown' : 'ArrowRight']: this.position + KEY_STEP,
      Home: MIN_PERCENT,
      End: MAX_PERCENT,
    };
    const target = targets[event.key];
    if (target === undefined) return;
    event.preventDefault();
    this.moveTo(target);
  }

  private moveTo(percent: number): void {
    this.position = clamp(percent, MIN_PERCENT, MAX_PERCENT);
  }
}
