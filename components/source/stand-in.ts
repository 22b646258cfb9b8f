import { css, html, type TemplateResult } from 'lit';
import { splitLines } from '../../src/host/syntax/tokens.ts';

/** More lines than the tallest screen shows. */
const SHOWN_LINES = 150;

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

/** The text as the editor will show it. `onClick` gets a line's number. */
export function renderStandIn(
  text: string,
  renderLine: (line: string) => unknown,
  onClick: (line: number) => void,
): TemplateResult {
  const lines = splitLines(text).slice(0, SHOWN_LINES);
  return html`<ol class="stand-in mono" aria-label="Scenario">
    ${lines.map((line, i) => html`<li @click=${() => onClick(i + 1)}>${renderLine(line)}</li>`)}
  </ol>`;
}
