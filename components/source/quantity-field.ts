import { html, type TemplateResult } from 'lit';
import { keyed } from 'lit/directives/keyed.js';
import { samplePeriodOf, voltsOf } from '../../src/session/read-settings.ts';
import { formatDuration } from '../../src/signal/time.ts';

export interface Quantity {
  /** Undefined when the text is no such quantity. */
  parse(text: string): number | undefined;
  format(value: number): string;
  /** What to write instead. */
  readonly hint: string;
}

export const SAMPLE_PERIOD: Quantity = {
  parse: samplePeriodOf,
  format: (ps) => formatDuration(ps, 16),
  hint: 'Write a time such as 10 ns, or a sample rate such as 100 MS/s.',
};

export const VOLTAGE: Quantity = {
  parse: (text) => voltsOf(text) ?? voltsOf(`${text}V`),
  format: (volts) => `${volts} V`,
  hint: 'Write a voltage such as 0.9 V or 900 mV.',
};

interface QuantityField {
  readonly id: string;
  readonly quantity: Quantity;
  /** What the field starts with. It starts afresh when `edition` changes, and is otherwise the user's. */
  readonly value?: number;
  readonly edition?: unknown;
  readonly placeholder: string;
  readonly required?: boolean;
  /** Undefined stands for an empty field, or for text that makes its form invalid. */
  readonly onInput: (value: number | undefined) => void;
}

export function quantityField(field: QuantityField): TemplateResult {
  const { id, quantity, value } = field;
  const read = (event: Event): void => {
    const input = event.target as HTMLInputElement;
    const text = input.value.trim();
    // A comma before three digits may as well group thousands, so it is not taken as a decimal point.
    const parsed = quantity.parse(text.replace(/,(?!\d{3})/, '.'));
    input.setCustomValidity(text !== '' && parsed === undefined ? quantity.hint : '');
    field.onInput(parsed);
  };
  const input = html`<input
    id=${id}
    autocomplete="off"
    spellcheck="false"
    value=${value === undefined ? '' : quantity.format(value)}
    placeholder=${field.placeholder}
    ?required=${field.required}
    @input=${read}
  />`;
  return html`${keyed(field.edition, input)}`;
}
