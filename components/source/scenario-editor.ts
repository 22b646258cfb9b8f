import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement, query } from 'lit/decorators.js';
import { keyed } from 'lit/directives/keyed.js';
import { live } from 'lit/directives/live.js';
import { styleMap } from 'lit/directives/style-map.js';
import type { Problem } from '../../src/worker/messages.ts';
import { statusLabel } from '../common/status.ts';
import { baseStyles } from '../common/styles.ts';
import { WorkbenchElement } from '../state/workbench-element.ts';

const LINE_HEIGHT_EM = 1.6;
/** More lines than the tallest screen shows. */
const NUMBERED_LINES = 150;

/** The scenario's text, with line numbers and its errors. Every edit runs it again. */
@customElement('spi-scenario-editor')
export class ScenarioEditor extends WorkbenchElement {
  static override styles = [
    baseStyles,
    css`
      :host {
        display: grid;
        grid-template: minmax(0, 1fr) auto / minmax(0, 1fr);
      }
      .code {
        display: flex;
        overflow: clip;
        line-height: ${LINE_HEIGHT_EM};
      }
      .code:focus-within {
        box-shadow: inset 2px 0 var(--spi-accent);
      }
      .numbers {
        min-width: 2.8em;
        padding: 0.7em 0.5em;
        color: var(--spi-muted);
        text-align: right;
        user-select: none;
      }
      .numbers .tone-error {
        font-weight: 700;
        text-decoration: underline wavy;
      }
      textarea {
        flex: 1;
        min-width: 0;
        padding: 0.7em 0.5em;
        border: 0;
        background: none;
        color: inherit;
        font: inherit;
        resize: none;
      }
      textarea:focus-visible {
        outline: 0;
      }
      ul {
        max-height: 14em;
        overflow-y: auto;
        background: var(--spi-chrome);
      }
      li {
        padding: 0.55em 0.9em;
        border-top: 1px solid var(--spi-border);
        overflow-wrap: anywhere;
      }
    `,
  ];

  @query('textarea') private textarea?: HTMLTextAreaElement;

  override render(): TemplateResult {
    const { drafts, draftIndex, problems } = this.state;
    const { text } = drafts[draftIndex];
    // A textarea of its own for each scenario, so that undo never crosses from one into another.
    const editor = html`<textarea
      aria-label="Scenario"
      aria-describedby="problems"
      aria-invalid=${problems.length > 0}
      wrap="off"
      spellcheck="false"
      autocapitalize="off"
      autocomplete="off"
      .value=${live(text)}
      @input=${(event: Event) => this.workbench.editScenario((event.target as HTMLTextAreaElement).value)}
      @scroll=${() => this.requestUpdate()}
    ></textarea>`;
    return html`
      <div class="code mono">${this.renderNumbers(text, problems)} ${keyed(draftIndex, editor)}</div>
      <ul id="problems" aria-label="Errors in the scenario" aria-live="polite">
        ${problems.map((problem) => this.renderProblem(problem))}
      </ul>
    `;
  }

  protected override updated(): void {
    if (this.textarea?.scrollTop !== this.numberedFrom) this.requestUpdate();
  }

  /** The scroll position that the line numbers were drawn for. */
  private numberedFrom = 0;

  private get linePixels(): number {
    return this.textarea ? parseFloat(getComputedStyle(this.textarea).lineHeight) : 1;
  }

  private renderNumbers(text: string, problems: readonly Problem[]): TemplateResult {
    this.numberedFrom = this.textarea?.scrollTop ?? 0;
    const scrolled = this.numberedFrom > 0 ? this.numberedFrom / this.linePixels : 0;
    const first = Math.max(0, Math.floor(scrolled) - 1);
    const length = text.split('\n', first + NUMBERED_LINES).length - first;
    const faulty = new Set(problems.map(({ place }) => place?.line));
    const lines = Array.from({ length }, (_, i) => first + i + 1);
    const translate = `0 ${(first - scrolled) * LINE_HEIGHT_EM}em`;
    return html`<div class="numbers" aria-hidden="true" style=${styleMap({ translate })}>
      ${lines.map((line) => html`<div class=${faulty.has(line) ? 'tone-error' : nothing}>${line}</div>`)}
    </div>`;
  }

  private renderProblem({ message, place }: Problem): TemplateResult {
    const heading = place
      ? html`<button class="link" @click=${() => this.goTo(place.line, place.column)}>
          ${statusLabel('error', `Line ${place.line}, column ${place.column}`)}
        </button>`
      : statusLabel('error', 'Not run');
    return html`<li>
      ${heading}
      <p>${message}</p>
    </li>`;
  }

  private goTo(line: number, column: number): void {
    const { textarea } = this;
    if (!textarea) return;
    const linesBefore = textarea.value.split('\n', line - 1);
    const offset = linesBefore.reduce((sum, text) => sum + text.length + 1, column - 1);
    textarea.setSelectionRange(offset, offset);
    textarea.focus();
    textarea.scrollTop = line * this.linePixels - textarea.clientHeight / 2;
  }
}
