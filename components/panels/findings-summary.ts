import { html, nothing, type TemplateResult } from 'lit';
import type { Analysis } from '../../src/analysis/analysis.ts';
import { doubtsOf } from '../../src/report/doubts.ts';
import { plural } from '../../src/signal/count.ts';
import { statusLabel } from '../common/status.ts';

/** What the trace could not prove, and what would. Nothing if it proves all that it shows. */
export function renderUnproven(analysis: Analysis, showTiming: () => void): TemplateResult | typeof nothing {
  const doubts = doubtsOf(analysis);
  if (doubts.length === 0) return nothing;
  return html`<section class="summary unproven">
    <header>
      <h3>${statusLabel('inconclusive', 'Not proven')}</h3>
      <button class="link" @click=${showTiming}>See each limit</button>
    </header>
    ${doubts.map((doubt) => html`<p>${doubt}</p>`)}
  </section>`;
}

/** For a trace with no error or warning. */
export function renderAllClear({ transactions, timing }: Analysis): TemplateResult | typeof nothing {
  // An empty trace has a finding of its own, and earns no tick.
  if (transactions.count === 0) return nothing;
  const met = timing.filter(({ verdict }) => verdict === 'pass');
  const borrowed = met.filter(({ limit }) => limit?.source === 'related part').length;
  const source = borrowed > 0 ? ` (${borrowed} borrowed from a related part)` : '';
  return html`<section class="summary all-clear">
    <h3>${statusLabel('pass', 'Nothing wrong was found')}</h3>
    <p>
      No errors or warnings in ${plural(transactions.count, 'transaction')}.
      ${met.length > 0 ? `The trace meets ${plural(met.length, 'timing limit')}${source}.` : nothing}
    </p>
  </section>`;
}
