import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement, query, state } from 'lit/decorators.js';
import type { Problem } from '../../src/worker/messages.ts';
import { statusLabel } from '../common/status.ts';
import { baseStyles } from '../common/styles.ts';
import type { CodeEditor } from '../editor/code-editor.ts';
import type { CommandPalette } from '../editor/command-palette.ts';
import { WorkbenchElement } from '../state/workbench-element.ts';
import { fetched } from './fetched.ts';

/** The scenario's text and its errors. The text shows at once, and the editor takes its place once fetched. */
@customElement('spi-scenario-editor')
export class ScenarioEditor extends WorkbenchElement {
  static override styles = [
    baseStyles,
    css`
      :host {
        --editor-prose: Inter, system-ui, sans-serif;
        display: grid;
        grid-template: minmax(0, 1fr) fit-content(45%) / minmax(0, 1fr);
      }
      spi-command-palette {
        display: contents;
      }
      #code,
      pre {
        grid-area: 1 / 1;
      }
      pre {
        margin: 0;
        padding: 0.7em 0.5em 0.7em 3.3em;
        overflow: auto;
        line-height: 1.6;
        white-space: pre-wrap;
      }
      #problems {
        overflow-y: auto;
        background: var(--spi-chrome);
      }
      #problems li {
        padding: 0.55em 0.9em;
        border-top: 1px solid var(--spi-border);
        overflow-wrap: anywhere;
      }
    `,
  ];

  @query('#code') private parent!: HTMLElement;
  @query('spi-command-palette') private palette!: CommandPalette;
  @state() private editor?: CodeEditor;
  private loading?: Promise<void>;

  /** The text on show. */
  get value(): string {
    return this.editor?.value ?? this.workbench.draft.text;
  }

  async showPalette(): Promise<void> {
    await Promise.all([
      this.loading,
      fetched(this.workbench, 'The palette', import('../editor/command-palette.ts')),
    ]);
    if (this.editor && this.palette.matches(':defined')) this.palette.show(this.editor);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.editor?.destroy();
    this.editor = this.loading = undefined;
  }

  override render(): TemplateResult {
    return html`
      <div id="code" class="mono"></div>
      ${this.editor ? nothing : html`<pre class="mono">${this.value}</pre>`}
      <ul id="problems" aria-label="Errors in the scenario" aria-live="polite">
        ${this.state.problems.map((problem) => this.renderProblem(problem))}
      </ul>
      <spi-command-palette></spi-command-palette>
    `;
  }

  protected override updated(): void {
    if (this.isConnected) this.loading ??= this.load();
    this.editor?.sync();
  }

  private async load(): Promise<void> {
    const module = await fetched(this.workbench, 'The editor', import('../editor/code-editor.ts'));
    if (module && this.isConnected) this.editor ??= new module.CodeEditor(this.parent, this.workbench);
  }

  private renderProblem({ message, place }: Problem): TemplateResult {
    const heading = place
      ? html`<button class="link" @click=${() => this.editor?.goTo(place.line, place.column)}>
          ${statusLabel('error', `Line ${place.line}, column ${place.column}`)}
        </button>`
      : statusLabel('error', 'Not run');
    return html`<li>
      ${heading}
      <p>${message}</p>
    </li>`;
  }
}
