import { css, html, nothing, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import { PIN_NAMES, type PinAssignment, type PinName } from '../../src/signal/trace.ts';
import type { PinChoices } from '../../src/worker/messages.ts';
import { shownMessage, shownName } from '../common/user-text.ts';
import './channel-search.ts';

const REQUIRED: readonly PinName[] = ['cs', 'sck'];
/** More channels than this are searched, and not scrolled through. */
const MOST_IN_MENU = 32;

export const fieldStyles = css`
  .fields {
    display: grid;
    grid-template-columns: 5.6em minmax(0, 1fr);
    align-items: baseline;
    gap: 0.4em 0.6em;
  }
  .fields > label,
  .fields dt {
    color: var(--spi-muted);
  }
  .fields input {
    min-width: 0;
  }
  .fields .aside {
    grid-column: 2;
    margin-top: -0.25em;
    color: var(--spi-muted);
    font-size: 0.9em;
  }
  .tick {
    display: flex;
    align-items: baseline;
    gap: 0.45em;
  }
  .tick input {
    align-self: center;
    height: auto;
    margin: 0;
    accent-color: var(--spi-accent);
  }
  input:user-invalid {
    border-color: var(--spi-error);
  }
`;

export function hasRequiredPins(pins: PinAssignment): boolean {
  return REQUIRED.every((pin) => pins[pin] !== undefined);
}

/** A leading `!` inverts a channel, unless it is part of the channel's own name. */
function isInverted({ channels, pins }: PinChoices, pin: PinName): boolean {
  const name = pins[pin];
  return name !== undefined && name.startsWith('!') && !channels.includes(name);
}

function channelOf(choices: PinChoices, pin: PinName): string | undefined {
  return choices.pins[pin]?.slice(isInverted(choices, pin) ? 1 : 0);
}

/** Gives a pin its channel. A pin that had that channel takes this pin's old one, so a swap is one step. */
function assign(choices: PinChoices, pin: PinName, channel: string | undefined): PinAssignment {
  const entries = PIN_NAMES.flatMap((other) => {
    const old = channelOf(choices, other);
    const name =
      other === pin ? channel : old !== undefined && old === channel ? channelOf(choices, pin) : old;
    return name === undefined ? [] : [[other, isInverted(choices, other) ? `!${name}` : name]];
  });
  return Object.fromEntries(entries) as PinAssignment;
}

function chooser(choices: PinChoices, pin: PinName, onChoose: (channel?: string) => void): TemplateResult {
  const { channels } = choices;
  const current = channelOf(choices, pin);
  const none = REQUIRED.includes(pin) ? 'Choose a channel' : 'Not captured';
  if (channels.length > MOST_IN_MENU) {
    return html`<spi-channel-search
      id=${pin}
      label=${pin.toUpperCase()}
      placeholder=${none}
      .channels=${channels}
      .value=${current}
      @choose=${({ detail }: CustomEvent<string | null>) => onChoose(detail ?? undefined)}
    ></spi-channel-search>`;
  }
  const choose = (event: Event): void =>
    onChoose(channels[(event.target as HTMLSelectElement).selectedIndex - 1]);
  return html`<select id=${pin} @change=${choose}>
    <option value="" .selected=${live(current === undefined)}>${none}</option>
    ${channels.map((name, index) => html`<option value=${index} .selected=${live(current === name)}>${shownName(name)}</option>`)}
  </select>`;
}

function polarityField(choices: PinChoices, onChange: (pins: PinAssignment) => void): TemplateResult {
  const channel = channelOf(choices, 'cs');
  const inverted = isInverted(choices, 'cs');
  return html`<label class="tick aside">
    <input
      id="inverted"
      type="checkbox"
      .checked=${live(inverted)}
      ?disabled=${channel === undefined}
      @change=${() => onChange({ ...choices.pins, cs: inverted ? channel : `!${channel}` })}
    />
    Inverted: high selects the chip
  </label>`;
}

/** A channel chooser for each pin, with a note under those that have one. */
export function pinFields(
  choices: PinChoices,
  onChange: (pins: PinAssignment) => void,
  notes: Partial<Record<PinName, string>> = {},
): TemplateResult {
  const field = (pin: PinName): TemplateResult => html`
    <label for=${pin}>${pin.toUpperCase()}</label>
    ${chooser(choices, pin, (channel) => onChange(assign(choices, pin, channel)))}
    ${notes[pin] ? html`<p id="${pin}-note" class="aside">${shownMessage(notes[pin])}</p>` : nothing}
    ${pin === 'cs' ? polarityField(choices, onChange) : nothing}
  `;
  return html`<div class="fields">${PIN_NAMES.map(field)}</div>`;
}
