import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement, property, query, state } from 'lit/decorators.js';
import { type Shared, writeShareLink } from '../../src/session/share-link.ts';
import { attempt, InputError } from '../../src/signal/input-error.ts';
import { statusLabel } from '../common/status.ts';
import { baseStyles, dialogStyles } from '../common/styles.ts';
import { partChoiceOf } from '../state/own-parts.ts';
import { isOutOfDate } from '../state/state.ts';
import { WorkbenchElement } from '../state/workbench-element.ts';
import type { SpiWaveform } from '../waveform/waveform.component.ts';
import { snippetOf } from './snippet.ts';

type Field = 'link' | 'snippet';

/** Mail and chat programs may cut a longer address. */
const SAFE_LENGTH = 2000;

function isLocal({ protocol, hostname }: Location): boolean {
  return protocol === 'file:' || ['localhost', '127.0.0.1', '[::1]'].includes(hostname);
}

/** Copies a link to the scenario on show, and offers the HTML that embeds it. */
@customElement('spi-share-dialog')
export class ShareDialog extends WorkbenchElement {
  static override styles = [
    baseStyles,
    dialogStyles,
    css`
      dialog {
        --dialog-width: 42em;
      }
      header {
        display: flex;
        flex-wrap: wrap;
        gap: 0.2em 0.8em;
        margin: 1.1em 0 0.4em;
      }
      header .status {
        white-space: normal;
      }
      .field {
        display: flex;
        gap: 0.6em;
        margin-bottom: 0.4em;
      }
      input,
      textarea {
        flex: 1;
        min-width: 0;
        padding: 0.4em 0.7em;
        border: 1px solid var(--spi-border);
        border-radius: 6px;
        background: var(--spi-chrome);
        color: inherit;
        resize: none;
      }
      input {
        height: auto;
      }
      p + p {
        margin-top: 0.4em;
      }
    `,
  ];

  @property({ attribute: false }) waveform?: SpiWaveform | null;
  @query('dialog') private dialog!: HTMLDialogElement;
  /** Undefined for a capture. */
  @state() private offer?: { readonly link: string | InputError; readonly snippet: string };
  @state() private copied?: { readonly field: Field; readonly isDone: boolean };

  async show(): Promise<void> {
    this.copied = undefined;
    const shared = this.state.source === 'scenario' ? this.sharedOnShow() : undefined;
    this.offer = shared && { link: await linkTo(shared), snippet: snippetOf(shared) };
    await this.updateComplete;
    this.dialog.showModal();
    await this.copy('link');
  }

  override render(): TemplateResult {
    const { offer } = this;
    return html`<dialog aria-labelledby="title">
      <h2 id="title">Share</h2>
      ${offer ? [this.renderLink(offer.link), this.renderSnippet(offer.snippet)] : renderCaptureAdvice()}
      <footer><button @click=${() => this.dialog.close()}>Close</button></footer>
    </dialog>`;
  }

  private renderLink(link: string | InputError): TemplateResult {
    if (link instanceof InputError) return html`<p role="alert" class="tone-error">${link.message}</p>`;
    const local = html`<p class="muted">
      This link works only on this computer. On another, open spiscope and add everything from the # onwards
      to its address.
    </p>`;
    const long = html`<p class="tone-warning">
      The link is long, and some mail and chat programs will cut it.
    </p>`;
    return html`${this.renderHeading('link', 'Link')}
      <div class="field">
        <input id="link" class="mono" readonly .value=${link} />
        <button autofocus aria-label="Copy the link" @click=${() => this.copy('link')}>Copy</button>
      </div>
      <p class="muted">
        The scenario, the part, your limits and the view are in the link itself. Nothing is uploaded.
      </p>
      ${isLocal(location) ? local : nothing} ${link.length > SAFE_LENGTH ? long : nothing}`;
  }

  private renderSnippet(snippet: string): TemplateResult {
    return html`${this.renderHeading('snippet', 'HTML for a page of yours')}
      <div class="field">
        <textarea id="snippet" class="mono" readonly rows="8" wrap="off" .value=${snippet}></textarea>
        <button aria-label="Copy the HTML" @click=${() => this.copy('snippet')}>Copy</button>
      </div>
      <p class="muted">
        Put <span class="mono">dist/spiscope.js</span> from the spiscope package beside that page.
      </p>`;
  }

  private renderHeading(field: Field, title: string): TemplateResult {
    const outcome = this.copied?.isDone
      ? statusLabel('done', 'Copied')
      : statusLabel('warning', 'The browser refused to copy it. It is selected: press Ctrl+C or ⌘C.');
    return html`<header role="none">
      <h3><label for=${field}>${title}</label></h3>
      <span role="status">${this.copied?.field === field ? outcome : nothing}</span>
    </header>`;
  }

  private sharedOnShow(): Shared {
    const { state, workbench, waveform } = this;
    return {
      title: workbench.draft.title,
      scenario: workbench.draft.text,
      limits: state.limits,
      ...partChoiceOf(state, state.scenarioPartId),
      view: waveform?.analysis && !isOutOfDate(state) ? waveform.view : undefined,
    };
  }

  private async copy(field: Field): Promise<void> {
    const box = this.renderRoot.querySelector<HTMLInputElement>(`#${field}`);
    if (!box) return;
    try {
      // A page that is not served securely has no clipboard at all.
      await navigator.clipboard.writeText(box.value);
      this.copied = { field, isDone: true };
    } catch {
      box.focus();
      box.select();
      this.copied = { field, isDone: false };
    }
  }
}

function linkTo(shared: Shared): Promise<string | InputError> {
  // The query may hold the key to the files of `spiscope open`.
  return attempt(async () => location.href.replace(/[?#].*/s, '') + (await writeShareLink(shared)));
}

function renderCaptureAdvice(): TemplateResult {
  return html`<p>Your files never leave this browser, so a link cannot carry a capture.</p>
    <p>
      Send the file itself, or use Export for a picture or a report. To show it in a page of yours, put the
      file beside that page and name it in <span class="mono">&lt;spi-scope src="…"&gt;</span>.
    </p>`;
}
