import { html, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import { splitLines } from '../../src/host/syntax/tokens.ts';
import type { Part } from '../../src/parts/part.ts';
import { renderTokens } from '../editor/tokens.ts';
import type { ScopeError } from './loader.ts';

/** Later lines are plain, so that typing stays quick in a long text. */
const COLOURED_LINES = 300;

/** A clear text area over a coloured copy of its text, which also gives it its size. */
export function renderEditor(
  text: string,
  part: Part,
  errors: readonly ScopeError[],
  onEdit: (text: string) => void,
): TemplateResult {
  const wrong = new Set(errors.map(({ line }) => line));
  const lines = splitLines(text).map((line, index) => {
    const content = index < COLOURED_LINES ? renderTokens(line, part) : line;
    return html`<li class=${wrong.has(index + 1) ? 'wrong' : ''}>${content}</li>`;
  });
  // A page's own shortcuts see only the outer element, and would take what is typed for themselves.
  const keepKey = (event: KeyboardEvent): void => {
    if (event.key !== 'Tab' && event.key !== 'Escape') event.stopPropagation();
  };
  return html`<div part="editor" class="editor mono">
    <div>
      <ol aria-hidden="true">
        ${lines}
      </ol>
      <textarea
        aria-label="Scenario"
        aria-describedby="errors"
        aria-invalid=${errors.some(({ line }) => line !== undefined)}
        spellcheck="false"
        autocapitalize="off"
        autocomplete="off"
        .value=${live(text)}
        @keydown=${keepKey}
        @keypress=${keepKey}
        @keyup=${keepKey}
        @input=${(event: Event) => onEdit((event.target as HTMLTextAreaElement).value)}
      ></textarea>
    </div>
  </div>`;
}
