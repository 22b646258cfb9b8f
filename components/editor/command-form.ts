import { html, LitElement, nothing, type PropertyValues, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { live } from 'lit/directives/live.js';
import { fillForm } from '../../src/host/editing-help/form-lines.ts';
import { type Companion, companionsOf, withCompanions } from '../../src/host/editing-help/companions.ts';
import type { Form, FormField } from '../../src/host/editing-help/forms.ts';
import type { Part } from '../../src/parts/part.ts';
import { icon } from '../common/icons.ts';
import { baseStyles } from '../common/styles.ts';
import { formStyles } from './palette.styles.ts';

/**
 * The fields of one command or statement, and the lines that they make.
 * @fires insert - The user accepts the lines, which are its `detail`.
 * @fires back - The user wants another command.
 * @fires dismiss - The user wants none.
 */
@customElement('spi-command-form')
export class CommandForm extends LitElement {
  static override styles = [baseStyles, formStyles];

  @property({ attribute: false }) form!: Form;
  @property({ attribute: false }) flash!: Part;
  @property({ attribute: false }) textBefore = '';
  @state() private values: readonly string[] = [];
  /** The offers that the user has ticked or unticked, by label. */
  @state() private choices: Readonly<Record<string, boolean>> = {};

  protected override willUpdate(changed: PropertyValues): void {
    if (changed.has('form')) this.values = this.form.fields.map(({ initial }) => initial);
  }

  protected override firstUpdated(): void {
    const first = this.renderRoot.querySelector<HTMLElement>('form > .field :is(input, select), .primary');
    first?.focus();
    if (first instanceof HTMLInputElement) first.select();
  }

  override render(): TemplateResult {
    const { form, values, flash } = this;
    const { lines, fieldErrors, lineError } = fillForm(form, values, flash);
    const companions = companionsOf(form, values, flash, this.textBefore);
    const allLines = withCompanions(
      lines,
      companions.filter((one) => this.isChosen(one)),
    );
    const isValid = !lineError && !fieldErrors.some(Boolean);
    const fields = (areOptions: boolean): TemplateResult[] =>
      form.fields.flatMap((field, i) =>
        isOption(field) === areOptions ? this.renderField(field, i, fieldErrors[i]) : [],
      );
    const submit = (event: Event): void => {
      event.preventDefault();
      if (isValid) this.dispatchEvent(new CustomEvent('insert', { detail: allLines }));
    };
    return html`<form @submit=${submit}>
      <div>
        <h2>${form.title}</h2>
        <p class="muted">${form.help}</p>
      </div>
      ${fields(false)}
      ${companions.length > 0 ? html`<div>${companions.map((one) => this.renderCompanion(one))}</div>` : nothing}
      ${
        form.fields.some(isOption)
          ? html`<details>
              <summary>Frame options</summary>
              <div class="fields">${fields(true)}</div>
            </details>`
          : nothing
      }
      <div>
        <h3>Preview</h3>
        <pre class="mono">${allLines.join('\n')}</pre>
        <p class="tone-error" aria-live="polite">${lineError}</p>
      </div>
      <footer>
        <button type="button" @click=${() => this.dispatchEvent(new Event('back'))}>
          ${icon('previous')} All commands
        </button>
        <button type="button" @click=${() => this.dispatchEvent(new Event('dismiss'))}>Cancel</button>
        <button class="primary" ?disabled=${!isValid}>Insert</button>
      </footer>
    </form>`;
  }

  private isChosen({ label, isAdvised }: Companion): boolean {
    return this.choices[label] ?? isAdvised;
  }

  private renderField({ label, kind, initial }: FormField, index: number, error?: string): TemplateResult {
    const id = `field-${index}`;
    const value = this.values[index];
    const change = ({ target }: Event): void => {
      this.values = this.values.with(index, (target as HTMLInputElement).value);
    };
    if (kind.words?.includes(initial)) {
      return html`<div class="field">
        <label for=${id}>${label}</label>
        <select id=${id} @change=${change}>
          ${kind.words.map((word) => html`<option ?selected=${word === value}>${word}</option>`)}
        </select>
      </div>`;
    }
    const hint = `${kind.expected[0].toUpperCase()}${kind.expected.slice(1)}`;
    return html`<div class="field">
      <label for=${id}>${label}</label>
      <input
        id=${id}
        class="mono"
        autocomplete="off"
        autocapitalize="off"
        spellcheck="false"
        placeholder=${initial === '' ? 'optional' : nothing}
        aria-invalid=${error !== undefined}
        aria-describedby="${id}-hint"
        .value=${live(value)}
        @input=${change}
      />
      <p id="${id}-hint" class=${error ? 'tone-error' : 'muted'} aria-live="polite">${error ?? hint}</p>
    </div>`;
  }

  private renderCompanion(companion: Companion): TemplateResult {
    const toggle = (): void => {
      this.choices = { ...this.choices, [companion.label]: !this.isChosen(companion) };
    };
    return html`<label class="companion">
      <input type="checkbox" .checked=${this.isChosen(companion)} @change=${toggle} />${companion.label}
    </label>`;
  }
}

function isOption({ lead }: FormField): boolean {
  return lead?.startsWith(',') ?? false;
}
