import { css, html, nothing, type TemplateResult } from 'lit';
import type { Analysis } from '../../src/analysis/analysis.ts';
import { formatDuration, type Picoseconds } from '../../src/signal/time.ts';
import type { State } from '../state/state.ts';
import type { Workbench } from '../state/workbench.ts';

/** The time that the Chip state and Memory panels show, and why it is that one. */
interface Moment {
  readonly time: Picoseconds;
  readonly label: string;
}

/** Enough to tell two edges apart in a long capture. */
const TIME_DIGITS = 10;

export function momentOf({ cursor, selection: { transaction } }: State, analysis: Analysis): Moment {
  if (cursor !== null) return { time: cursor, label: 'At the cursor' };
  if (transaction === null) return { time: analysis.trace.end, label: 'At the end of the trace' };
  return { time: analysis.transactions.end[transaction], label: `At the end of #${transaction}` };
}

export function renderMoment(workbench: Workbench, { time, label }: Moment): TemplateResult {
  const clear = (): void => workbench.update({ cursor: null });
  return html`<p class="moment">
    <span><strong>${label}</strong>, ${formatDuration(time, TIME_DIGITS)}</span>
    ${workbench.state.cursor === null ? nothing : html`<button class="link" @click=${clear}>Clear cursor</button>`}
  </p>`;
}

/** The marks that both panels use. Each differs in shape or weight as well as in colour. */
export const momentStyles = css`
  :host {
    --hatch: repeating-linear-gradient(135deg, var(--spi-border) 0 1px, transparent 1px 5px);
  }
  .moment {
    display: flex;
    gap: 0.8em;
    white-space: nowrap;
  }
  strong {
    font-weight: 600;
  }
  .unknown {
    background-image: var(--hatch);
    color: var(--spi-muted);
  }
  .erased {
    color: var(--spi-muted);
  }
  .changed {
    background-color: var(--spi-selected);
    box-shadow: inset 0 -2px var(--spi-accent);
    color: var(--spi-accent);
    font-weight: 700;
  }
`;
