import { html, LitElement, nothing, type PropertyValues, type TemplateResult } from 'lit';
import { customElement, query, state } from 'lit/decorators.js';
import { type Form, formsOf, searchForms } from '../../src/host/editing-help/forms.ts';
import { baseStyles, dialogStyles } from '../common/styles.ts';
import type { CodeEditor } from './code-editor.ts';
import './command-form.ts';
import { paletteStyles } from './palette.styles.ts';

/** Finds a command or statement, and inserts it through a form. */
@customElement('spi-command-palette')
export class CommandPalette extends LitElement {
  static override styles = [baseStyles, dialogStyles, paletteStyles];

  @query('dialog') private dialog?: HTMLDialogElement;
  /** Set while the palette is open. */
  @state() private editor?: CodeEditor;
  @state() private search = '';
  @state() private active = 0;
  @state() private form?: Form;

  show(editor: CodeEditor): void {
    this.editor = editor;
    this.form = undefined;
    this.setSearch('');
  }

  override render(): TemplateResult | typeof nothing {
    const { editor, form } = this;
    if (!editor) return nothing;
    return html`<dialog
      class=${form ? 'form' : 'search'}
      aria-label="Insert a command"
      closedby="any"
      @close=${() => this.dialog?.open || this.close()}
    >
      ${form ? this.renderForm(editor, form) : this.renderSearch(searchForms(formsOf(editor.part), this.search))}
    </dialog>`;
  }

  protected override updated(changed: PropertyValues): void {
    if (this.dialog && !this.dialog.open) this.dialog.showModal();
    if (changed.has('form')) this.renderRoot.querySelector('input')?.focus();
    this.renderRoot.querySelector('[aria-selected=true]')?.scrollIntoView({ block: 'nearest' });
  }

  private close(): void {
    this.dialog?.close();
    this.editor = undefined;
  }

  private setSearch(search: string): void {
    this.search = search;
    this.active = 0;
  }

  private renderForm(editor: CodeEditor, form: Form): TemplateResult {
    const insert = ({ detail }: CustomEvent<string[]>): void => {
      this.close();
      editor.insert(detail);
    };
    return html`<spi-command-form
      .form=${form}
      .flash=${editor.part}
      .textBefore=${editor.textBeforeInsertion}
      @insert=${insert}
      @back=${() => (this.form = undefined)}
      @dismiss=${this.close}
    ></spi-command-form>`;
  }

  private renderSearch(forms: readonly Form[]): TemplateResult {
    return html`<input
        role="combobox"
        aria-label="Search the commands"
        aria-expanded="true"
        aria-controls="forms"
        aria-activedescendant=${forms.length > 0 ? `form-${this.active}` : nothing}
        placeholder="Search by name or opcode: erase, 0B, clock…"
        autocomplete="off"
        spellcheck="false"
        .value=${this.search}
        @input=${({ target }: Event) => this.setSearch((target as HTMLInputElement).value)}
        @keydown=${(event: KeyboardEvent) => this.handleKey(event, forms)}
      />
      <ul id="forms" role="listbox" aria-label="Commands and statements" tabindex="-1">
        ${forms.map((form, index) => this.renderOption(form, index, forms[index - 1]))}
      </ul>
      <p class="keys muted" aria-live="polite">
        ${forms.length > 0 ? '↑ ↓ choose · Enter opens the form · Esc closes' : 'No command or statement matches.'}
      </p>`;
  }

  private renderOption(form: Form, index: number, previous?: Form): TemplateResult {
    const startsGroup = this.search.trim() === '' && form.group !== previous?.group;
    return html`${startsGroup ? html`<li class="group" role="presentation">${form.group}</li>` : nothing}
      <li
        id="form-${index}"
        role="option"
        aria-selected=${index === this.active}
        @click=${() => (this.form = form)}
      >
        <strong>${form.title}</strong> <span class="mono">${form.keyword}</span>
        <span class="muted">${form.help}</span>
      </li>`;
  }

  private handleKey(event: KeyboardEvent, forms: readonly Form[]): void {
    if (forms.length === 0 || event.isComposing) return;
    if (event.key === 'Enter') this.form = forms[this.active];
    else if (event.key === 'ArrowDown') this.active = (this.active + 1) % forms.length;
    else if (event.key === 'ArrowUp') this.active = (this.active + forms.length - 1) % forms.length;
    else return;
    event.preventDefault();
  }
}
