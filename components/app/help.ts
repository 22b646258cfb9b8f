import { css, html, LitElement, type TemplateResult } from 'lit';
import { customElement, query } from 'lit/decorators.js';
import { baseStyles, dialogStyles } from '../common/styles.ts';

/** Keys to press, or else a gesture in words. */
type Row = readonly [how: readonly string[] | string, meaning: string];

const SECTIONS: Readonly<Record<string, readonly Row[]>> = {
  'Looking around': [
    [['+', '-'], 'Zoom in and out'],
    [['←', '→'], 'Pan'],
    [['F'], 'Fit the whole trace'],
    [['Home', 'End'], 'Go to the start or the end'],
    [['.', ','], 'Next and previous finding'],
    [['>', '<'], 'The same, passing over repeats'],
    [['Space'], 'Play or pause'],
    [['[', ']'], 'Step back and forward'],
    [['M'], 'Drop or remove a marker'],
    [['Esc'], 'Cancel, or clear the cursor'],
    [['?'], 'Show this help'],
  ],
  'Mouse, on the waveform': [
    ['Wheel', 'Zoom at the pointer'],
    ['Drag', 'Pan'],
    ['Drag an edge', 'Retime it, in a scenario'],
    ['Hover', 'Measure a pulse'],
    ['Click', 'Place the cursor, or select'],
    ['Double click', 'Zoom to a command'],
  ],
  'Editing a scenario': [
    [['Ctrl+K'], 'Insert a command with a form'],
    [['Ctrl+Space'], 'Suggest what can come next'],
    [['Ctrl+Enter'], 'Show this line in the waveform'],
    [['Ctrl+/'], 'Comment lines out, or back in'],
    [['Ctrl+Z'], 'Undo an edit or a drag'],
    [['Ctrl+Shift+Z'], 'Redo'],
    [['Ctrl+S'], 'Save as a file'],
  ],
  'Keys, in the waveform': [
    [['↑', '↓'], 'Choose the lane'],
    [['Shift', '←', '→'], 'Move the cursor from edge to edge'],
    [['Enter'], 'Select the command at the cursor'],
    [['E'], 'Pick up the edge at the cursor. Arrows move it, Enter drops it'],
  ],
};

/** What the page is for, and its keys. */
@customElement('spi-help')
export class Help extends LitElement {
  static override styles = [
    baseStyles,
    dialogStyles,
    css`
      dialog {
        --dialog-width: 58em;
      }
      .sections {
        columns: 24em;
        column-gap: 2em;
      }
      section {
        break-inside: avoid;
      }
      h3 {
        padding: 1.1em 0 0.5em;
      }
      dl {
        display: grid;
        grid-template-columns: 8em 1fr;
        align-items: baseline;
        gap: 0.35em 1em;
      }
      kbd {
        display: inline-block;
        min-width: 1.8em;
        margin-right: 0.3em;
        padding: 0 0.4em;
        border: 1px solid var(--spi-border);
        border-radius: 4px;
        background: var(--spi-chrome);
        font: inherit;
        text-align: center;
      }
    `,
  ];

  @query('dialog') private dialog!: HTMLDialogElement;

  async show(): Promise<void> {
    await this.updateComplete;
    this.dialog.showModal();
  }

  override render(): TemplateResult {
    const key = (name: string): TemplateResult => html`<kbd>${name}</kbd>`;
    const row = ([how, meaning]: Row): TemplateResult =>
      html`<dt>${typeof how === 'string' ? how : how.map(key)}</dt>
        <dd>${meaning}</dd>`;
    const section = ([title, rows]: [string, readonly Row[]]): TemplateResult =>
      html`<section>
        <h3>${title}</h3>
        <dl>${rows.map(row)}</dl>
      </section>`;
    return html`<dialog aria-labelledby="title">
      <h2 id="title">Using spiscope</h2>
      <p>
        Edit the scenario, or drop a capture anywhere on the page. spiscope decodes the SPI flash traffic and
        checks it against the part's limits. Your files never leave this browser.
      </p>
      <div class="sections">${Object.entries(SECTIONS).map(section)}</div>
      <footer><button @click=${() => this.dialog.close()}>Close</button></footer>
    </dialog>`;
  }
}
