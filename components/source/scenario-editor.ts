import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement, query, state } from 'lit/decorators.js';
import type { Problem } from '../../src/worker/messages.ts';
import { ListenerController } from '../app/listener.ts';
import { fetchOnDemand, SIGNS_OF_A_USER } from '../app/on-demand.ts';
import { statusLabel } from '../common/status.ts';
import { baseStyles } from '../common/styles.ts';
import { shownMessage } from '../common/user-text.ts';
import type { CodeEditor } from '../editor/code-editor.ts';
import type { CommandPalette } from '../editor/command-palette.ts';
import { WorkbenchElement } from '../state/workbench-element.ts';
import { renderStandIn, standInStyles } from './stand-in.ts';

/** Updating the editor forces a layout, so during a drag it follows less often than the waveform does. */
const DRAG_SYNC_MS = 120;

/** The scenario's text and its errors. The text shows at once, then its colours, and then the editor in its place. */
@customElement('spi-scenario-editor')
export class ScenarioEditor extends WorkbenchElement {
  static override styles = [
    baseStyles,
    standInStyles,
    css`
      :host {
        display: grid;
        grid-template: minmax(0, 1fr) fit-content(45%) / minmax(0, 1fr);
      }
      spi-command-palette {
        display: contents;
      }
      #code,
      .stand-in {
        grid-area: 1 / 1;
      }
      .out-of-date .findings {
        filter: grayscale(1);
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
  @state() private colours?: typeof import('./text-colours.ts');
  private loading?: Promise<void>;
  private hasUser = false;
  private syncedAt = 0;
  private restTimer?: ReturnType<typeof setTimeout>;

  constructor() {
    super();
    for (const type of SIGNS_OF_A_USER)
      this.addController(new ListenerController(window, type, () => void this.load(), { capture: true }));
  }

  /** The text on show, or about to be. */
  get value(): string {
    return this.editor && this.restTimer === undefined ? this.editor.value : this.workbench.draft.text;
  }

  async showPalette(): Promise<void> {
    await Promise.all([
      this.load(),
      fetchOnDemand(this.workbench, 'The palette', import('../editor/command-palette.ts')),
    ]);
    if (this.editor && this.palette.matches(':defined')) this.palette.show(this.editor);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.editor?.destroy();
    this.editor = this.loading = undefined;
  }

  override render(): TemplateResult {
    const { problems } = this.state;
    return html`
      <div id="code" class="mono ${problems.length > 0 ? 'out-of-date' : ''}"></div>
      ${this.editor ? nothing : this.renderText()}
      <ul id="problems" aria-label="Errors in the scenario" aria-live="polite">
        ${problems.map((problem) => this.renderProblem(problem))}
      </ul>
      <spi-command-palette></spi-command-palette>
    `;
  }

  protected override firstUpdated(): void {
    void this.loadColours();
  }

  protected override updated(): void {
    if (this.isConnected && this.hasUser) void this.load();
    clearTimeout(this.restTimer);
    const isDragged = this.workbench.wasDragged && !this.matches(':focus-within');
    if (isDragged && performance.now() - this.syncedAt < DRAG_SYNC_MS) {
      this.restTimer = setTimeout(() => this.sync(), DRAG_SYNC_MS / 2);
    } else {
      this.sync();
    }
  }

  private sync(): void {
    this.restTimer = undefined;
    this.syncedAt = performance.now();
    this.editor?.sync();
  }

  private async goTo(line: number, column: number): Promise<void> {
    await this.load();
    this.editor?.goTo(line, column);
  }

  private async loadColours(): Promise<void> {
    this.colours = await fetchOnDemand(this.workbench, 'The editor', import('./text-colours.ts'));
    const sheet = this.colours?.tokenStyles.styleSheet;
    if (sheet) this.shadowRoot?.adoptedStyleSheets.push(sheet);
  }

  private load(): Promise<void> {
    this.hasUser = true;
    return (this.loading ??= this.createEditor());
  }

  private async createEditor(): Promise<void> {
    const module = await fetchOnDemand(this.workbench, 'The editor', import('../editor/code-editor.ts'));
    if (module && this.isConnected) this.editor ??= new module.CodeEditor(this.parent, this.workbench);
  }

  private renderText(): TemplateResult {
    const { colours, value } = this;
    const part = colours?.partOfText(value, this.state.scenarioPartId);
    return renderStandIn(
      value,
      (line) => (colours && part ? colours.renderTokens(line, part) : line),
      (line) => void this.goTo(line, Infinity),
    );
  }

  private renderProblem({ message, place }: Problem): TemplateResult {
    const heading = place
      ? html`<button class="link" @click=${() => this.goTo(place.line, place.column)}>
          ${statusLabel('error', `Line ${place.line}, column ${place.column}`)}
        </button>`
      : statusLabel('error', 'Not run');
    return html`<li>
      ${heading}
      <p>${shownMessage(message)}</p>
    </li>`;
  }
}
