import { css, html, nothing, type TemplateResult } from 'lit';
import type { Analysis } from '../../src/analysis/analysis.ts';
import { type Reason, reasonsOf } from '../../src/report/answers/reasons.ts';
import { showAnswers } from '../../src/report/answers/words.ts';
import { statusLabel } from '../common/status.ts';
import { shownMessage } from '../common/user-text.ts';

/** The ways on from an answer. */
interface Links {
  showFrame(transaction: number): void;
  /** Without it, the limits are near enough to need no link. */
  showLimits?(): void;
}

/** For an element with a container around its answers. */
export const answersStyles = css`
  dl.answers {
    display: grid;
    grid-template-columns: auto auto 1fr;
    gap: 0.2em 1.2em;
    color: inherit;
  }
  .answers dt {
    color: inherit;
  }
  .answers .status {
    display: flex;
  }
  @container (width < 36em) {
    dl.answers {
      grid-template-columns: auto 1fr;
    }
    .answers .why {
      grid-column: 1 / -1;
      margin-bottom: 0.3em;
    }
  }
`;

const link = (text: string, run: () => void): TemplateResult =>
  html`<button class="link" @click=${run}>${text}</button>`;

/** The four answers, each with why it is so and what would settle it. */
export function renderAnswers(analysis: Analysis, { showFrame, showLimits }: Links): TemplateResult {
  const renderReason = ({ text, transaction }: Reason): TemplateResult =>
    html`${shownMessage(text)}
    ${transaction === null ? nothing : link(`Show frame ${transaction}`, () => showFrame(transaction))} `;
  const rows = showAnswers(analysis.answers).map(({ topic, label, word, mark }) => {
    const hasOpenLimits = topic.endsWith('Timing') && analysis.answers[topic] === 'inconclusive';
    return html`<dt>${label}</dt>
      <dd>${statusLabel(mark, word)}</dd>
      <dd class="why muted">
        ${reasonsOf(analysis)[topic].map(renderReason)}
        ${hasOpenLimits && showLimits ? link('See each limit', showLimits) : nothing}
      </dd>`;
  });
  return html`<dl class="answers">${rows}</dl>`;
}
