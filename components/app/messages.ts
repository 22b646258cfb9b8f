import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { icon } from '../common/icons.ts';
import { baseStyles } from '../common/styles.ts';
import { shownMessage } from '../common/user-text.ts';
import type { Notice, State } from '../state/state.ts';
import { WorkbenchElement } from '../state/workbench-element.ts';

/** The progress of a run and the latest notice. They float, so that nothing under them moves. */
@customElement('spi-messages')
export class Messages extends WorkbenchElement {
  static override styles = [
    baseStyles,
    css`
      :host {
        display: grid;
        justify-items: center;
        gap: 0.5em;
        pointer-events: none;
      }
      .card {
        display: flex;
        align-items: center;
        gap: 0.8em;
        max-width: 56em;
        padding: 0.5em 0.5em 0.5em 1em;
        border: 1px solid var(--spi-border);
        border-radius: 8px;
        background: var(--spi-surface);
        box-shadow: 0 6px 24px rgb(0 0 0 / 20%);
        overflow-wrap: anywhere;
        pointer-events: auto;
      }
      .failure {
        border-color: var(--spi-error);
      }
      .notice span {
        display: flex;
      }
      .notice p {
        max-height: 40vh;
        overflow-y: auto;
        white-space: pre-line;
      }
      /* Most runs end before anyone could read this, and it would only flicker. */
      .progress {
        animation: wait 0.25s step-end;
      }
      @keyframes wait {
        from {
          visibility: hidden;
        }
      }
      button {
        flex: none;
      }
      progress {
        flex: none;
        width: 12em;
        accent-color: var(--spi-accent);
      }
    `,
  ];

  override render(): TemplateResult {
    const { notice, progress } = this.state;
    return html`<div role="alert">${notice ? this.renderNotice(notice) : nothing}</div>
      ${progress ? this.renderProgress(progress) : nothing}`;
  }

  private renderNotice({ text, action, isNeutral }: Notice): TemplateResult {
    return html`<div class="card notice ${isNeutral ? '' : 'failure'}">
      <span class=${isNeutral ? 'tone-muted' : 'tone-error'}>${icon(isNeutral ? 'info' : 'cross')}</span>
      <p>${shownMessage(text)}</p>
      ${action ? html`<button @click=${action.run}>${action.label}</button>` : nothing}
      <button class="quiet" aria-label="Dismiss" @click=${() => this.workbench.update({ notice: null })}>
        ${icon('close')}
      </button>
    </div>`;
  }

  private renderProgress({ label, fraction }: NonNullable<State['progress']>): TemplateResult {
    return html`<div class="card progress">
      <label for="progress">${shownMessage(label)}</label>
      <progress id="progress" value=${fraction > 0 ? fraction : nothing}></progress>
      <button @click=${() => this.workbench.cancel()}>Cancel</button>
    </div>`;
  }
}
