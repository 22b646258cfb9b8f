import { css, html, LitElement, type TemplateResult } from 'lit';
import { customElement, query } from 'lit/decorators.js';
import { baseStyles, dialogStyles } from '../common/styles.ts';

const KEYS: readonly (readonly [keys: readonly string[], meaning: string])[] = [
  [['+', '-'], 'Zoom in and out'],
  [['←', '→'], 'Pan'],
  [['F'], 'Fit the whole trace'],
  [['Home', 'End'], 'Go to the start or the end'],
  [['.', ','], 'Next and previous finding'],
  [['>', '<'], 'The same, passing over repeats'],
  [['Shift', '←', '→'], 'Move the cursor from edge to edge'],
  [['↑', '↓'], 'Choose the lane, in the waveform'],
  [['Enter'], 'Select the command at the cursor, in the waveform'],
  [['E'], 'Pick up the edge at the cursor. Arrows move it, Enter drops it'],
  [['Space'], 'Play or pause'],
  [['[', ']'], 'Step back and forward'],
  [['Ctrl', 'Z'], 'Undo an edit or a drag. With Shift, redo it'],
  [['M'], 'Drop or remove a marker'],
  [['Esc'], 'Cancel a drag or a run, or clear the cursor and markers'],
  [['?'], 'Show this help'],
];

const MOUSE = [
  ['Wheel', 'Zoom at the pointer'],
  ['Drag', 'Pan'],
  ['Drag an edge', "Move it, if it is the host's in a scenario"],
  ['Hover', 'Measure a pulse'],
  ['Click', 'Place the cursor, or select a command or a finding'],
  ['Double click', 'Zoom to a command'],
];

/** What the page is for, and its keys. */
@customElement('spi-help')
export class Help extends LitElement {
  static override styles = [
    baseStyles,
    dialogStyles,
    css`
      dialog {
        --dialog-width: 34em;
      }
      h3 {
        margin: 1.1em 0 0.5em;
      }
      dl {
        display: grid;
        grid-template-columns: 9em 1fr;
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

  show(): void {
    this.dialog.showModal();
  }

  override render(): TemplateResult {
    const row = (term: unknown, meaning: string): TemplateResult =>
      html`<dt>${term}</dt>
        <dd>${meaning}</dd>`;
    const key = (name: string): TemplateResult => html`<kbd>${name}</kbd>`;
    return html`<dialog aria-labelledby="title">
      <h2 id="title">Using spiscope</h2>
      <p>
        Edit the scenario, or drop a capture anywhere on the page. spiscope decodes the SPI flash traffic and
        checks it against the part's limits. Your files never leave this browser.
      </p>
      <h3>Keys</h3>
      <dl>${KEYS.map(([keys, meaning]) => row(keys.map(key), meaning))}</dl>
      <h3>Mouse, on the waveform</h3>
      <dl>${MOUSE.map(([action, meaning]) => row(action, meaning))}</dl>
      <footer><button @click=${() => this.dialog.close()}>Close</button></footer>
    </dialog>`;
  }
}
