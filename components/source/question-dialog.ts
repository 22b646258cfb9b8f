import { css, html, type TemplateResult } from 'lit';
import { ref } from 'lit/directives/ref.js';
import { baseStyles, dialogStyles } from '../common/styles.ts';
import { shownMessage } from '../common/user-text.ts';
import type { CaptureRequest } from '../state/state.ts';
import { WorkbenchElement } from '../state/workbench-element.ts';
import { fieldStyles } from './pin-fields.ts';

/** Asks for something without which a capture cannot be opened. */
export abstract class QuestionDialog extends WorkbenchElement {
  static override styles = [
    baseStyles,
    dialogStyles,
    fieldStyles,
    css`
      dialog {
        --dialog-width: 30em;
      }
      #why {
        max-height: 30vh;
        margin-bottom: 1.1em;
        overflow-y: auto;
        overflow-wrap: anywhere;
      }
      .fields + .link {
        margin-top: 0.9em;
      }
    `,
  ];

  private dialog?: HTMLDialogElement;

  protected abstract dismiss(): void;

  /** `answer` is what Open opens. Without one, the button is off. */
  protected renderDialog(
    title: string,
    why: string,
    fields: TemplateResult,
    answer?: CaptureRequest,
  ): TemplateResult {
    const submit = (event: Event): void => {
      event.preventDefault();
      if (answer) void this.workbench.open({ files: answer.files, settings: answer.settings });
    };
    return html`<dialog
      aria-labelledby="title"
      aria-describedby="why"
      @close=${this.followClose}
      ${ref(this.hold)}
    >
      <form @submit=${submit}>
        <h2 id="title">${title}</h2>
        <p id="why" class="muted">${shownMessage(why)}</p>
        ${fields}
        <footer>
          <button type="button" @click=${() => this.dismiss()}>Cancel</button>
          <button class="primary" ?disabled=${!answer}>Open</button>
        </footer>
      </form>
    </dialog>`;
  }

  protected override updated(): void {
    if (this.dialog?.open === false) this.dialog.showModal();
  }

  /** A dialog gives the focus back only if it is closed before it is taken away. */
  private hold(dialog?: Element): void {
    this.dialog?.close();
    this.dialog = dialog as HTMLDialogElement | undefined;
  }

  private followClose({ target }: Event): void {
    if (target === this.dialog) this.dismiss();
  }
}
