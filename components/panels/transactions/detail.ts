import { html, nothing, type TemplateResult } from 'lit';
import { explainTransaction } from '../../../src/analysis/query/explain.ts';
import { readTransaction } from '../../../src/analysis/query/transactions.ts';
import { describeBusyTime } from '../../../src/report/busy-time.ts';
import type { Workbench } from '../../state/workbench.ts';
import { causeLink, transactionLink } from '../transaction-link.ts';
import type { TableView } from './table-view.ts';

/** The line under the table: what the chip did in the selected frame, or why there is none. */
export function renderDetail(workbench: Workbench, view: TableView): TemplateResult {
  const { analysis, problem } = view;
  const index = workbench.state.selection.transaction;
  if (problem) return html`<span class="tone-error">${problem}</span>`;
  if (analysis.transactions.count === 0) return html`No transactions: SCK never rises while CS is low.`;
  if (view.rows.frame.length === 0) return html`No frame passes the filter.`;
  if (index === null) return html`<span class="muted">Choose a row to see it on the waveform.</span>`;
  const busy = view.busyTimeAt(index);
  return html`<strong>#${index}</strong> ${view.passes(index) ? nothing : html`<em>Outside the filter.</em>`}
    ${explainTransaction(analysis, index)}
    ${causeLink(workbench, index, readTransaction(analysis, index).cause)}
    ${busy && transactionLink(workbench, `${describeBusyTime(analysis, busy)}, from the CS rise of`, busy.operation)}`;
}
