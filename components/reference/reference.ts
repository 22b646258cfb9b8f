import { html, nothing, type PropertyValues, type TemplateResult } from 'lit';
import { customElement, query, state } from 'lit/decorators.js';
import { keyed } from 'lit/directives/keyed.js';
import { ENTRIES, entryFor, searchEntries } from '../../src/lessons/reference/catalog.ts';
import type { Entry } from '../../src/lessons/reference/entry.ts';
import { DEFAULT_PART } from '../../src/parts/catalog.ts';
import { icon } from '../common/icons.ts';
import { baseStyles, dialogStyles } from '../common/styles.ts';
import { WorkbenchElement } from '../state/workbench-element.ts';
import './figure.ts';
import { entryName, renderEntry, renderOverview, sectionsOf } from './pages.ts';
import { referenceStyles } from './reference.styles.ts';

/** The reference, as a dialog: a searchable index beside the entry that `state.referenceEntry` names. */
@customElement('spi-reference')
export class Reference extends WorkbenchElement {
  static override styles = [baseStyles, dialogStyles, referenceStyles];

  @state() private search = '';
  @query('dialog') private dialog!: HTMLDialogElement;
  private shownKey: string | null = null;

  private readonly go = (referenceEntry: string | null): void => this.workbench.update({ referenceEntry });

  override render(): TemplateResult {
    const { referenceEntry, analysis } = this.state;
    const key = referenceEntry ?? '';
    const entry = entryFor(key, analysis?.part);
    // The page's own keys must not act on the workbench behind the dialog.
    const keepKey = (event: Event): void => event.stopPropagation();
    return html`<dialog aria-labelledby="title" @close=${() => this.go(null)} @keydown=${keepKey}>
      <header role="none">
        <h2 id="title"><button class="link" @click=${() => this.go('')}>Reference</button></h2>
        <span class="muted">${DEFAULT_PART.name}</span>
        <button class="quiet" aria-label="Close the reference" @click=${() => this.dialog.close()}>
          ${icon('close')}
        </button>
      </header>
      <nav aria-label="Index">
        <input
          type="search"
          autofocus
          aria-label="Search the reference"
          placeholder="Search: 0Bh, tDS, erase"
          @input=${(event: Event) => (this.search = (event.target as HTMLInputElement).value.trim())}
          @keydown=${this.openFirstMatch}
        />
        <div class="index">${this.renderIndex(entry)}</div>
      </nav>
      ${keyed(
        key,
        html`<article tabindex="-1">
          ${entry ? renderEntry(entry, this.workbench) : renderOverview(key, this.workbench)}
        </article>`,
      )}
    </dialog>`;
  }

  protected override updated(changed: PropertyValues): void {
    super.updated(changed);
    const key = this.state.referenceEntry;
    if (key === this.shownKey || !this.isConnected) return;
    this.shownKey = key;
    if (key === null) return this.dialog.close();
    if (!this.dialog.open) this.dialog.showModal();
    this.renderRoot.querySelector('[aria-current=true]')?.scrollIntoView({ block: 'nearest' });
    // A link that was followed has gone with its entry, and the focus with it.
    if (!this.shadowRoot?.activeElement) this.renderRoot.querySelector('article')?.focus();
  }

  private openFirstMatch(event: KeyboardEvent): void {
    const first = event.key === 'Enter' && this.search ? searchEntries(this.search).at(0) : undefined;
    if (first) this.go(first.key);
  }

  private renderIndex(current: Entry | undefined): unknown {
    const item = (entry: Entry): TemplateResult =>
      html`<li>
        <button aria-current=${entry === current} @click=${() => this.go(entry.key)}>
          ${entryName(entry)}
        </button>
      </li>`;
    const list = (heading: string, entries: readonly Entry[]): TemplateResult =>
      html`<h3 role=${this.search ? 'status' : nothing}>${heading}</h3>
        <ul>
          ${entries.map(item)}
        </ul>`;
    if (!this.search) return sectionsOf(ENTRIES).map(([section, entries]) => list(section, entries));
    const matches = searchEntries(this.search);
    return list(matches.length > 0 ? `${matches.length} found` : 'Nothing found', matches);
  }
}
