import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { query, state } from 'lit/decorators.js';
import { live } from 'lit/directives/live.js';
import { clamp } from '../../src/render/clamp.ts';

export const comboboxStyles = css`
  [role='combobox'] {
    width: 100%;
    text-overflow: ellipsis;
  }
  .popup {
    margin-top: 0.2em;
    border: 1px solid var(--spi-border);
    border-radius: 6px;
  }
  ul {
    max-height: 14em;
    overflow-y: auto;
    border-radius: inherit;
  }
  li,
  p {
    padding: 0.25em 0.7em;
  }
  li:hover {
    background: var(--spi-hover);
    cursor: pointer;
  }
  li[aria-selected='true'] {
    background: var(--spi-selected);
    box-shadow: inset 3px 0 var(--spi-accent);
  }
`;

export interface Choice {
  readonly content: unknown;
  readonly choose: () => void;
}

/** What the list holds for a query. */
export interface Choices {
  readonly choices: readonly Choice[];
  /** The one that Enter takes until an arrow is pressed, or -1 for none. Default: the first. */
  readonly preferred?: number;
  /** Such as that nothing matches. */
  readonly remark?: string;
}

export interface FieldTexts {
  readonly label: string;
  readonly listLabel: string;
  /** What is chosen. It shows while the list is closed. */
  readonly value: string;
  readonly placeholder: string;
}

/** A field that shows what is chosen, and opens a list that typing narrows. */
export abstract class Combobox extends LitElement {
  @query('[role=combobox]') protected field!: HTMLInputElement;
  /** Undefined while the list is closed. */
  @state() private query?: string;
  @state() private movedTo?: number;

  protected get isOpen(): boolean {
    return this.query !== undefined;
  }

  protected abstract get texts(): FieldTexts;

  protected abstract choicesFor(query: string): Choices;

  override render(): TemplateResult {
    const { isOpen, query } = this;
    const { label, listLabel, value, placeholder } = this.texts;
    const {
      choices,
      preferred = 0,
      remark,
    }: Choices = query === undefined ? { choices: [] } : this.choicesFor(query);
    const active = Math.min(this.movedTo ?? preferred, choices.length - 1);
    return html`<input
        role="combobox"
        autocomplete="off"
        autocapitalize="off"
        spellcheck="false"
        aria-label=${label}
        aria-autocomplete="list"
        aria-controls="list"
        aria-expanded=${isOpen}
        aria-activedescendant=${active >= 0 ? `option-${active}` : nothing}
        title=${value || nothing}
        placeholder=${placeholder}
        .value=${live(query ?? value)}
        @focus=${() => this.field.select()}
        @click=${() => this.open(query ?? '')}
        @input=${() => this.open(this.field.value)}
        @keydown=${(event: KeyboardEvent) => this.handleKey(event, choices, active)}
        @blur=${() => (this.query = undefined)}
      />
      <div class="popup" ?hidden=${!isOpen} @mousedown=${(event: Event) => event.preventDefault()}>
        <p class="muted" ?hidden=${!remark}>${remark}</p>
        <ul id="list" role="listbox" tabindex="-1" aria-label=${listLabel} ?hidden=${choices.length === 0}>
          ${choices.map(
            (choice, index) =>
              html`<li
                id="option-${index}"
                role="option"
                aria-selected=${index === active}
                @click=${(event: PointerEvent) => this.take(choice, event)}
              >
                ${choice.content}
              </li>`,
          )}
        </ul>
      </div>
      <span class="spoken" aria-live="polite">${remark}</span>`;
  }

  protected override updated(changed: Map<PropertyKey, unknown>): void {
    if (changed.has('query') || changed.has('movedTo'))
      this.renderRoot.querySelector('[aria-selected=true]')?.scrollIntoView({ block: 'nearest' });
    // So that the next letter starts a new search.
    if (!this.isOpen && this.field.matches(':focus')) this.field.select();
  }

  private open(query: string): void {
    this.query = query;
    this.movedTo = undefined;
  }

  private take(choice: Choice, click?: PointerEvent): void {
    this.query = undefined;
    // Or the keyboard on the screen would stay over the result.
    if (click?.pointerType === 'touch') this.field.blur();
    choice.choose();
  }

  private handleKey(event: KeyboardEvent, choices: readonly Choice[], active: number): void {
    const step = { ArrowDown: 1, ArrowUp: -1, PageDown: 10, PageUp: -10 }[event.key];
    if (event.isComposing) return;
    if (!this.isOpen) {
      if (!event.key.startsWith('Arrow') || !step) return;
      this.open('');
    } else if (step) this.movedTo = clamp(active + step, 0, choices.length - 1);
    else if (event.key === 'Escape') this.query = undefined;
    else if (event.key !== 'Enter') return;
    else if (active >= 0) this.take(choices[active]);
    event.preventDefault();
  }
}
