import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import type { PinAssignment } from '../../src/signal/trace.ts';
import { baseStyles, dialogStyles } from '../common/styles.ts';
import { WorkbenchElement } from '../state/workbench-element.ts';
import { fieldStyles, pinFields } from './pin-fields.ts';

/** Asks which channel is which pin, when a capture does not tell. */
@customElement('spi-pin-dialog')
export class PinDialog extends WorkbenchElement {
  static override styles = [
    baseStyles,
    dialogStyles,
    fieldStyles,
    css`
      dialog {
        --dialog-width: 30em;
      }
      p {
        margin-bottom: 1.1em;
      }
    `,
  ];

  override render(): TemplateResult | typeof nothing {
    const question = this.state.pinQuestion;
    if (!question) return nothing;
    const dismiss = (): void => this.workbench.update({ pinQuestion: null });
    const change = (pins: PinAssignment): void =>
      this.workbench.update({ pinQuestion: { ...question, pins } });
    const submit = (event: Event): void => {
      event.preventDefault();
      void this.workbench.open({
        files: question.files,
        settings: { ...question.settings, pins: question.pins },
      });
    };
    return html`<dialog aria-labelledby="title" aria-describedby="why" @close=${dismiss}>
      <form @submit=${submit}>
        <h2 id="title">Choose the pins</h2>
        <p id="why" class="muted">${question.message}</p>
        ${pinFields(question, change)}
        <footer>
          <button type="button" @click=${dismiss}>Cancel</button>
          <button class="primary">Open</button>
        </footer>
      </form>
    </dialog>`;
  }

  protected override updated(): void {
    const dialog = this.renderRoot.querySelector('dialog');
    if (dialog && !dialog.open) dialog.showModal();
  }
}
