import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement, property, query, state } from 'lit/decorators.js';
import { describeSpan } from '../../src/report/picture.ts';
import { type Theme, THEMES } from '../../src/report/svg.ts';
import { InputError } from '../../src/signal/input-error.ts';
import { baseStyles, dialogStyles } from '../common/styles.ts';
import { isOutOfDate } from '../state/state.ts';
import { WorkbenchElement } from '../state/workbench-element.ts';
import type { SpiWaveform } from '../waveform/waveform.component.ts';
import { type Export, type Subject, TRACE_EXPORTS, VIEW_EXPORTS } from './exports.ts';

/** A picture is as large as the waveform, unless that is too small to read or is hidden. */
const SMALLEST = { width: 640, height: 360 };

/** Saves the view as a picture or a diagram, and the whole trace as VCD or as a report. */
@customElement('spi-export-menu')
export class ExportMenu extends WorkbenchElement {
  static override styles = [
    baseStyles,
    dialogStyles,
    css`
      dialog {
        --dialog-width: 38em;
      }
      header {
        display: flex;
        flex-wrap: wrap;
        align-items: center;
        gap: 0.3em 0.6em;
        margin: 1em 0 0.5em;
      }
      header label {
        margin-left: auto;
      }
      li {
        display: grid;
        grid-template-columns: 8.5em 1fr;
        align-items: baseline;
        gap: 0.1em 0.9em;
        margin-top: 0.45em;
      }
      li p {
        grid-column: 2;
      }
    `,
  ];

  @property({ attribute: false }) waveform?: SpiWaveform | null;
  @query('dialog') private dialog!: HTMLDialogElement;
  @state() private theme: Theme = 'light';
  @state() private refusal?: { readonly of: Export; readonly message: string };
  /** Taken when the dialog opens, so that a closed one costs nothing as the page changes. */
  @state() private subject?: Subject;

  async show(): Promise<void> {
    this.theme = getComputedStyle(this).colorScheme === 'dark' ? 'dark' : 'light';
    this.refusal = undefined;
    this.subject = this.subjectOnShow();
    await this.updateComplete;
    this.dialog.showModal();
  }

  override render(): TemplateResult {
    const { subject } = this;
    return html`<dialog aria-labelledby="title" @close=${this.forget}>
      <h2 id="title">Export</h2>
      ${subject ? this.renderExports(subject) : html`<p>There is nothing to export yet.</p>`}
      <footer><button @click=${() => this.dialog.close()}>Close</button></footer>
    </dialog>`;
  }

  private renderExports(subject: Subject): TemplateResult {
    const chooseTheme = (event: Event): void => {
      this.theme = THEMES[(event.target as HTMLSelectElement).selectedIndex];
    };
    return html`${
        isOutOfDate(this.state)
          ? html`<p class="tone-warning">
              The scenario has a mistake, so these show its last version that ran.
            </p>`
          : nothing
      }
      <header role="none">
        <h3>This view</h3>
        <span class="muted">${describeSpan(subject.picture.view)}</span>
        <label>
          Colours
          <select .value=${this.theme} @change=${chooseTheme}>
            <option value="light">Light</option>
            <option value="dark">Dark</option>
          </select>
        </label>
      </header>
      <ul>
        ${VIEW_EXPORTS.map((each, index) => this.renderExport(each, subject, index === 0))}
      </ul>
      <header role="none"><h3>The whole trace</h3></header>
      <ul>
        ${TRACE_EXPORTS.map((each) => this.renderExport(each, subject))}
      </ul>`;
  }

  private renderExport(choice: Export, subject: Subject, isFirst = false): TemplateResult {
    const { label, description } = choice;
    const id = label.replace(' ', '-');
    const { refusal } = this;
    return html`<li>
      <button aria-describedby=${id} ?autofocus=${isFirst} @click=${() => this.save(choice, subject)}>
        ${label}
      </button>
      <p id=${id} class="muted">${[description, ...(choice.notes?.(subject.analysis) ?? [])].join(' ')}</p>
      ${refusal?.of === choice ? html`<p role="alert" class="tone-error">${refusal.message}</p>` : nothing}
    </li>`;
  }

  private subjectOnShow(): Subject | undefined {
    const { workbench, waveform } = this;
    const analysis = waveform?.analysis;
    if (!analysis || workbench.showsLeftover) return undefined;
    const picture = { view: waveform.view, overlays: waveform.overlays };
    const width = Math.max(SMALLEST.width, waveform.clientWidth);
    const height = Math.max(SMALLEST.height, waveform.clientHeight);
    return { workbench, analysis, picture, style: { width, height } };
  }

  /** The event comes late, when the dialog may be open again. */
  private forget(): void {
    if (!this.dialog.open) this.subject = undefined;
  }

  private async save(choice: Export, subject: Subject): Promise<void> {
    try {
      await choice.save({ ...subject, style: { ...subject.style, theme: this.theme } });
      this.dialog.close();
    } catch (error) {
      const message = error instanceof InputError ? error.message : `The export failed: ${String(error)}`;
      this.refusal = { of: choice, message };
    }
  }
}
