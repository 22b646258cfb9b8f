import { css, html, type TemplateResult } from 'lit';
import { highlightLine } from '../../src/host/editing-help/highlighting.ts';
import { splitLines } from '../../src/host/syntax/tokens.ts';
import type { Part } from '../../src/parts/part.ts';

/** More lines than the tallest screen shows. */
const SHOWN_LINES = 150;

/** Settles at the first sign of a user. Until then, the first screen does without the editor's weight. */
export const firstUse = new Promise((resolve) => {
  for (const type of ['pointermove', 'pointerdown', 'keydown', 'focusin'])
    addEventListener(type, resolve, { once: true, capture: true });
});

/** The same measures as the editor's, so that no text moves when that takes over. */
export const standInStyles = css`
  .stand-in {
    margin: 0;
    padding: 0.7em 0;
    overflow: auto;
    line-height: 1.6;
    cursor: text;
  }
  .stand-in li {
    position: relative;
    display: block;
    min-height: 1lh;
    padding: 0 0.5em 0 calc(3.3em + 2ch);
    text-indent: -2ch;
    white-space: pre-wrap;
    counter-increment: line;
  }
  .stand-in li::before {
    position: absolute;
    left: 0;
    width: 2.3em;
    color: var(--spi-muted);
    text-align: right;
    content: counter(line);
  }
`;

function renderTokens(line: string, part: Part): unknown[] {
  const highlights = highlightLine(line, part);
  const pieces = highlights.map(({ from, to, role }, i) => [
    line.slice(highlights[i - 1]?.to ?? 0, from),
    html`<span class="token-${role}">${line.slice(from, to)}</span>`,
  ]);
  return [...pieces, line.slice(highlights.at(-1)?.to ?? 0)];
}

/** The text as the editor will show it. `onClick` gets a line's number. */
export function renderStandIn(text: string, part: Part, onClick: (line: number) => void): TemplateResult {
  const lines = splitLines(text).slice(0, SHOWN_LINES);
  return html`<ol class="stand-in mono" aria-label="Scenario">
    ${lines.map((line, i) => html`<li @click=${() => onClick(i + 1)}>${renderTokens(line, part)}</li>`)}
  </ol>`;
}
