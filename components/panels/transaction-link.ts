import { html, nothing, type TemplateResult } from 'lit';
import { readTransaction } from '../../src/analysis/query/transactions.ts';
import { describeTransaction } from '../../src/report/transaction-wording.ts';
import { selectionOfTransaction } from '../state/selection.ts';
import type { Workbench } from '../state/workbench.ts';

/** A link that takes the waveform to a transaction, after a few words that say why it is there. */
export function transactionLink(
  workbench: Workbench,
  lead: string,
  index: number | null,
): TemplateResult | typeof nothing {
  const { analysis } = workbench.state;
  if (!analysis || index === null) return nothing;
  const { command } = describeTransaction(readTransaction(analysis, index));
  const show = (): void => workbench.show(selectionOfTransaction(index));
  return html`<span>
    <span class="muted">${lead}</span>
    <button class="link" @click=${show}>${`#${index} ${command}`}</button>
  </span>`;
}

/** A frame that comes later cannot be the cause, and is the evidence. */
export function causeLink(
  workbench: Workbench,
  index: number | null,
  cause: number | null,
): ReturnType<typeof transactionLink> {
  return transactionLink(workbench, (cause ?? 0) > (index ?? Infinity) ? 'Shown by' : 'Caused by', cause);
}
