import { html, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import type { State } from '../state/state.ts';
import { QuestionDialog } from './question-dialog.ts';
import { type Quantity, quantityField, SAMPLE_PERIOD } from './quantity-field.ts';

/** A resolution may be 0, but samples cannot be no time apart. */
const STEP: Quantity = { ...SAMPLE_PERIOD, parse: (text) => SAMPLE_PERIOD.parse(text) || undefined };

/** Asks how far apart the samples are, when a capture does not tell. */
@customElement('spi-time-base-dialog')
export class TimeBaseDialog extends QuestionDialog {
  protected override dismiss(): void {
    this.workbench.update({ timeBaseQuestion: null });
  }

  override render(): TemplateResult | undefined {
    const question = this.state.timeBaseQuestion;
    return question ? this.renderQuestion(question) : undefined;
  }

  private renderQuestion(question: NonNullable<State['timeBaseQuestion']>): TemplateResult {
    const onInput = (resolutionPs: number | undefined): void =>
      this.workbench.update({
        timeBaseQuestion: { ...question, settings: { ...question.settings, resolutionPs } },
      });
    return this.renderDialog(
      'How fast was it sampled?',
      `${question.message} Every time that is measured rests on this value.`,
      html`<div class="fields">
        <label for="period">Resolution</label>
        ${quantityField({ id: 'period', quantity: STEP, placeholder: '10 ns or 100 MS/s', required: true, onInput })}
      </div>`,
      question,
    );
  }
}
