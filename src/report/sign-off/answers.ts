import type { Analysis } from '../../analysis/analysis.ts';
import { reasonsOf, reasonText } from '../answers/reasons.ts';
import { describeUnmet, type Requirable, TOPIC_NAMES, unmetOf } from '../answers/required.ts';
import { showAnswers } from '../answers/words.ts';
import { listed } from '../../signal/count.ts';
import { type Markup, markup } from '../markup.ts';
import { badge } from './pieces.ts';

function requirement({ answers }: Analysis, required: readonly Requirable[]): Markup {
  const unmet = unmetOf(answers, required);
  const names = listed(required.map((topic) => TOPIC_NAMES[topic]));
  const outcome =
    unmet.length > 0
      ? markup`${badge('fail', 'Not met')} by ${describeUnmet(answers, unmet)}.`
      : badge('pass', 'Met');
  return markup`<p class="required"><b>Required to pass:</b> ${names}. ${outcome}</p>`;
}

/** The four answers with their reasons, and whether those that the run required are met. */
export function answersTable(analysis: Analysis, required: readonly Requirable[] = []): Markup {
  const rows = showAnswers(analysis.answers).map(({ topic, label, word, mark }) => {
    const reasons = reasonsOf(analysis)[topic].map((reason) => markup`<div>${reasonText(reason)}</div>`);
    return markup`<tr><th scope="row">${label}</th><td>${badge(mark, word)}</td><td>${reasons}</td></tr>\n`;
  });
  return markup`<table class="answers" aria-label="Answers"><tbody>${rows}</tbody></table>
${required.length > 0 && requirement(analysis, required)}`;
}
