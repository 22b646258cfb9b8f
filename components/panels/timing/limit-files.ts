import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement, query, state } from 'lit/decorators.js';
import { fileFromBlob } from '../../../src/formats/capture-file.ts';
import { readLimitFile, writeLimitFile } from '../../../src/parts/limit-file.ts';
import type { Limits } from '../../../src/parts/limits.ts';
import { readTextFile } from '../../../src/session/text-file.ts';
import { plural } from '../../../src/signal/count.ts';
import { baseStyles } from '../../common/styles.ts';
import { shownMessage } from '../../common/user-text.ts';
import { download } from '../../state/download.ts';
import { offerUndo } from '../../state/undo-notice.ts';
import { WorkbenchElement } from '../../state/workbench-element.ts';

/** Saves the user's limits, loads them, and restores the part's. */
@customElement('spi-limit-files')
export class LimitFiles extends WorkbenchElement {
  static override styles = [
    baseStyles,
    css`
      :host {
        display: flex;
        flex-wrap: wrap;
        align-items: center;
        gap: 0.2em 1.2em;
        padding: 0.4em 1.2em;
        border-top: 1px solid var(--spi-border);
        background: var(--spi-chrome);
      }
      slot {
        display: block;
        flex: 1 1 auto;
      }
      p {
        flex-basis: 100%;
        overflow-wrap: anywhere;
      }
    `,
  ];

  @state() private error = '';
  @query('input') private picker!: HTMLInputElement;

  override render(): TemplateResult {
    const count = Object.keys(this.state.limits).length;
    return html`
      <slot class="muted"></slot>
      ${count > 0 ? html`<span>${plural(count, 'limit')} changed</span>` : nothing}
      <button class="link" ?hidden=${count === 0} @click=${this.restoreAll}>Restore all</button>
      <button class="link" ?hidden=${count === 0} @click=${this.save}>Save limits</button>
      <button class="link" @click=${() => this.picker.click()}>Load limits…</button>
      <input type="file" accept=".json,.jsonc" hidden @change=${this.load} />
      ${
        this.error &&
        html`<p role="alert" class="tone-error">
          ${shownMessage(this.error)} Your limits are unchanged.
          <button class="link" @click=${() => (this.error = '')}>Dismiss</button>
        </p>`
      }
    `;
  }

  private restoreAll(): void {
    this.replace({}, 'Your limits were removed.');
  }

  private save(): void {
    download('limits.json', writeLimitFile(this.state.limits));
  }

  private async load(): Promise<void> {
    const file = this.picker.files?.[0];
    // So that the same file can be picked again once it is mended.
    this.picker.value = '';
    if (!file) return;
    try {
      const limits = await readTextFile(fileFromBlob(file, file.name), readLimitFile);
      this.replace(limits, `The limits of ${file.name} replaced yours.`);
    } catch (error) {
      this.error = (error as Error).message;
    }
  }

  /** Offers to undo, when there was something to lose. */
  private replace(limits: Limits, text: string): void {
    const before = this.state.limits;
    this.error = '';
    void this.workbench.setLimits(limits);
    if (Object.keys(before).length === 0) return;
    offerUndo(this.workbench, text, () => void this.workbench.setLimits(before));
  }
}
