import { html, noChange, type TemplateResult } from 'lit';
import { AsyncDirective, directive } from 'lit/async-directive.js';

const REST_MS = 400;

class Settled extends AsyncDirective {
  private latest?: string;
  private timer?: ReturnType<typeof setTimeout>;

  override render(text: string): unknown {
    const before = this.latest;
    this.latest = text;
    if (before === undefined) return text;
    if (text !== before) {
      clearTimeout(this.timer);
      this.timer = setTimeout(() => this.setValue(text), REST_MS);
    }
    return noChange;
  }
}

const settled = directive(Settled);

/** Tells a screen reader a text once it has stopped changing, so that a drag is not read out step by step. */
export function spokenAtRest(text: string): TemplateResult {
  return html`<span class="spoken" aria-live="polite" aria-atomic="true">${settled(text)}</span>`;
}
