import { css, html, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import { PIN_NAMES, type PinAssignment, type PinName } from '../../src/signal/trace.ts';
import type { PinChoices } from '../../src/worker/messages.ts';

const REQUIRED: readonly PinName[] = ['cs', 'sck'];

export const fieldStyles = css`
  .fields {
    display: grid;
    grid-template-columns: 5.6em minmax(0, 1fr);
    align-items: center;
    gap: 0.4em 0.6em;
  }
  .fields label,
  .fields dt {
    color: var(--spi-muted);
  }
`;

/** Gives a pin its channel. A pin that had that channel takes this pin's old one, so a swap is one step. */
function assign(pins: PinAssignment, pin: PinName, channel: string | undefined): PinAssignment {
  const entries = PIN_NAMES.map((other) => {
    if (other === pin) return [other, channel];
    return [other, channel !== undefined && pins[other] === channel ? pins[pin] : pins[other]];
  });
  return Object.fromEntries(entries.filter(([, name]) => name !== undefined)) as PinAssignment;
}

/** A channel menu for each pin. The form around them is invalid while a required pin has none. */
export function pinFields(
  { channels, pins }: PinChoices,
  onChange: (pins: PinAssignment) => void,
): TemplateResult {
  const field = (pin: PinName): TemplateResult => {
    const isRequired = REQUIRED.includes(pin);
    const choose = (event: Event): void =>
      onChange(assign(pins, pin, channels[(event.target as HTMLSelectElement).selectedIndex - 1]));
    return html`
      <label for=${pin}>${pin.toUpperCase()}</label>
      <select id=${pin} ?required=${isRequired} @change=${choose}>
        <option value="" .selected=${live(pins[pin] === undefined)}>
          ${isRequired ? 'Choose a channel' : 'Not captured'}
        </option>
        ${channels.map(
          (name, index) =>
            html`<option value=${index} .selected=${live(pins[pin] === name)}>${name}</option>`,
        )}
      </select>
    `;
  };
  return html`<div class="fields">${PIN_NAMES.map(field)}</div>`;
}
