import { html, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import type { PinAssignment } from '../../src/signal/trace.ts';
import { withMoreFiles } from '../state/state.ts';
import { addFileButton } from './file-picker.ts';
import { hasRequiredPins, pinFields } from './pin-fields.ts';
import { QuestionDialog } from './question-dialog.ts';

/** Asks which channel is which pin, when a capture does not tell. */
@customElement('spi-pin-dialog')
export class PinDialog extends QuestionDialog {
  protected override dismiss(): void {
    this.workbench.update({ pinQuestion: null });
  }

  override render(): TemplateResult | undefined {
    const question = this.state.pinQuestion;
    if (!question) return undefined;
    const { files, settings, pins, message } = question;
    const change = (chosen: PinAssignment): void =>
      this.workbench.update({ pinQuestion: { ...question, pins: chosen } });
    return this.renderDialog(
      'Choose the pins',
      message,
      html`${pinFields(question, change)}
      ${addFileButton((more) => this.workbench.open(withMoreFiles(question, more)))}`,
      hasRequiredPins(pins) ? { files, settings: { ...settings, pins } } : undefined,
    );
  }
}
