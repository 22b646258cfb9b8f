import { html, type TemplateResult } from 'lit';
import { icon } from '../common/icons.ts';

/** A tick, or the empty ring that waits for one. */
export function mark(isDone: boolean): TemplateResult {
  return isDone
    ? html`<span class="tone-ok" role="img" aria-label="Done">${icon('tick')}</span>`
    : html`<span class="tone-muted" role="img" aria-label="To do">${icon('ring')}</span>`;
}
