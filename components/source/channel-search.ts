import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { live } from 'lit/directives/live.js';
import { formatCount } from '../../src/signal/count.ts';
import { clamp } from '../../src/render/clamp.ts';
import { baseStyles } from '../common/styles.ts';
import { shownName } from '../common/user-text.ts';

const MOST_SHOWN = 50;

/** The names that hold every word of the query. Those that end in it come first, then the shortest. */
function search(channels: readonly string[], query: string): readonly string[] {
  const words = query.toLowerCase().match(/\S+/g);
  if (!words) return channels;
  const endsWell = (name: string): number => Number(name.toLowerCase().endsWith(words[words.length - 1]));
  const found = channels
    .filter((name) => words.every((word) => name.toLowerCase().includes(word)))
    .sort((a, b) => endsWell(b) - endsWell(a) || a.length - b.length);
  // The bits of very wide vectors are not listed, but can be named.
  return found.length === 0 && /\[\d+\]$/.test(query) ? [query.trim()] : found;
}

/**
 * Picks one of thousands of channels by typing parts of its name.
 * @fires choose - Its detail is the name, or null for none.
 */
@customElement('spi-channel-search')
export class ChannelSearch extends LitElement {
  static override styles = [
    baseStyles,
    css`
      input {
        width: 100%;
        text-overflow: ellipsis;
      }
      ul {
        max-height: 14em;
        margin-top: 0.2em;
        overflow-y: auto;
        border: 1px solid var(--spi-border);
        border-radius: 6px;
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
    `,
  ];

  @property({ attribute: false }) channels: readonly string[] = [];
  @property({ attribute: false }) value?: string;
  @property() label = '';
  @property() placeholder = '';
  /** Undefined while the list is closed. */
  @state() private query?: string;
  @state() private active = 0;

  override render(): TemplateResult {
    const chosen = shownName(this.value ?? '');
    const isOpen = this.query !== undefined;
    const found = isOpen ? search(this.channels, this.query ?? '') : [];
    const shown = this.query === '' ? [undefined, ...found.slice(0, MOST_SHOWN)] : found.slice(0, MOST_SHOWN);
    return html`<input
        role="combobox"
        autocomplete="off"
        spellcheck="false"
        aria-label=${this.label}
        aria-autocomplete="list"
        aria-controls="list"
        aria-expanded=${isOpen}
        aria-activedescendant=${shown.length > 0 ? `option-${this.active}` : nothing}
        title=${chosen || nothing}
        placeholder=${isOpen ? `Search ${formatCount(this.channels.length)} channels` : this.placeholder}
        .value=${live(this.query ?? chosen)}
        @focus=${(event: Event) => (event.target as HTMLInputElement).select()}
        @click=${() => this.open(this.query ?? '')}
        @input=${(event: Event) => this.open((event.target as HTMLInputElement).value)}
        @keydown=${(event: KeyboardEvent) => this.handleKey(event, shown)}
        @blur=${() => (this.query = undefined)}
      />
      <ul
        id="list"
        role="listbox"
        tabindex="-1"
        aria-label="Channels"
        ?hidden=${shown.length === 0}
        @mousedown=${(event: Event) => event.preventDefault()}
      >
        ${shown.map(
          (name, index) =>
            html`<li
              id="option-${index}"
              role="option"
              aria-selected=${index === this.active}
              @click=${() => this.choose(name)}
            >
              ${name === undefined ? html`<span class="muted">None</span>` : shownName(name)}
            </li>`,
        )}
      </ul>
      <p class="muted" role="status" ?hidden=${!isOpen || (found.length > 0 && found.length <= MOST_SHOWN)}>
        ${found.length === 0 ? 'No channel matches.' : `${MOST_SHOWN} of ${formatCount(found.length)}. Type to narrow.`}
      </p>`;
  }

  protected override updated(): void {
    this.renderRoot.querySelector('[aria-selected=true]')?.scrollIntoView({ block: 'nearest' });
  }

  private open(query: string): void {
    this.query = query;
    this.active = 0;
  }

  private choose(detail: string | undefined): void {
    this.query = undefined;
    this.dispatchEvent(new CustomEvent('choose', { detail }));
  }

  private handleKey(event: KeyboardEvent, shown: readonly (string | undefined)[]): void {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (this.query === undefined) {
      if (!step) return;
      this.open('');
    } else if (step) this.active = clamp(this.active + step, 0, shown.length - 1);
    else if (event.key === 'Escape') this.query = undefined;
    else if (event.key === 'Enter' && shown.length > 0) this.choose(shown[this.active]);
    else return;
    event.preventDefault();
  }
}
