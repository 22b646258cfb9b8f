import { html } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { formatCount } from '../../src/signal/count.ts';
import { baseStyles } from '../common/styles.ts';
import { shownName } from '../common/user-text.ts';
import { type Choices, Combobox, comboboxStyles, type FieldTexts } from './combobox.ts';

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
export class ChannelSearch extends Combobox {
  static override styles = [baseStyles, comboboxStyles];

  @property({ attribute: false }) channels: readonly string[] = [];
  @property({ attribute: false }) value?: string;
  @property() label = '';
  @property() placeholder = '';

  protected get texts(): FieldTexts {
    return {
      label: this.label,
      listLabel: 'Channels',
      value: shownName(this.value ?? ''),
      placeholder: this.isOpen ? `Search ${formatCount(this.channels.length)} channels` : this.placeholder,
    };
  }

  protected choicesFor(query: string): Choices {
    const found = search(this.channels, query);
    const choices = [...(query === '' ? [undefined] : []), ...found.slice(0, MOST_SHOWN)].map((detail) => ({
      content: detail === undefined ? html`<span class="muted">None</span>` : shownName(detail),
      choose: () => this.dispatchEvent(new CustomEvent('choose', { detail })),
    }));
    if (found.length === 0) return { choices, remark: 'No channel matches.' };
    if (found.length <= MOST_SHOWN) return { choices };
    return { choices, remark: `${MOST_SHOWN} of ${formatCount(found.length)}. Type to narrow.` };
  }
}
