import { html, type TemplateResult } from 'lit';
import type { Analysis, Answers } from '../../src/analysis/analysis.ts';
import { headlineDetail, headlineOf } from '../../src/report/answers/headline.ts';
import { showAnswers } from '../../src/report/answers/words.ts';
import { statusLabel } from './status.ts';
import { shownMessage } from './user-text.ts';

/** Whether a fault was found, and then which one, or what is left open. */
export function renderHeadline(analysis: Analysis): TemplateResult {
  const headline = headlineOf(analysis);
  const detail = shownMessage(headlineDetail(headline));
  return html`${statusLabel(headline.mark, headline.title)}
    <span class="detail" title=${detail}>${detail}</span>`;
}

/** The four answers in little room, each as a shape beside its name. */
export function renderAnswerMarks(answers: Answers): TemplateResult[] {
  return showAnswers(answers).map(
    ({ label, word, mark }) =>
      html`<span title="${label}: ${word}"
        >${statusLabel(mark, label)}<span class="spoken">: ${word}. </span></span
      >`,
  );
}
