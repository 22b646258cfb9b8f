import { html, type TemplateResult } from 'lit';
import { icon } from '../common/icons.ts';

/** A tick, or the empty ring that waits for one. */
export function mark(isDone: boolean): TemplateResult {
  return isDone
    ? html`<span class="tone-ok" role="img" aria-label="Done">${icon('tick')}</span>`
    : html`<span class="tone-muted" role="img" aria-label="To do">
        <svg class="icon" viewBox="0 0 16 16"><circle cx="8" cy="8" r="6.25"></circle></svg>
      </span>`;
}
