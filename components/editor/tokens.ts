import { css, html } from 'lit';
import { highlightLine } from '../../src/host/editing-help/highlighting.ts';
import type { Part } from '../../src/parts/part.ts';

/** The colours of the scenario's text, wherever it is shown. */
export const tokenStyles = css`
  .token-command,
  .token-statement {
    font-weight: 600;
  }
  .token-command {
    color: var(--spi-accent);
  }
  .token-statement,
  .token-option {
    color: light-dark(#7a3bb5, #cda6ff);
  }
  .token-address {
    color: light-dark(#0a6874, #63cfdc);
  }
  .token-data {
    color: light-dark(#1a6b3a, #8fd6a4);
  }
  .token-value {
    color: light-dark(#9a4a0b, #f0b384);
  }
  .token-comment {
    color: var(--spi-muted);
  }
`;

/** One line in those colours. */
export function renderTokens(line: string, part: Part): unknown[] {
  const highlights = highlightLine(line, part);
  const pieces = highlights.map(({ from, to, role }, i) => [
    line.slice(highlights[i - 1]?.to ?? 0, from),
    html`<span class="token-${role}">${line.slice(from, to)}</span>`,
  ]);
  return [...pieces, line.slice(highlights.at(-1)?.to ?? 0)];
}
