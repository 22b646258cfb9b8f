import { scaleLinear } from 'd3';
import { html, nothing, type TemplateResult } from 'lit';
import type { BudgetTerm, Constraint } from '../../../src/host/budget.ts';
import { describeSum } from '../../../src/report/budget.ts';
import { formatDuration, formatFrequency, SECOND } from '../../../src/signal/time.ts';
import { statusLabel } from '../../common/status.ts';

/** A window more than this many times the sum is drawn broken off, so that the terms stay readable. */
const LONGEST_WINDOW = 3;

const total = (terms: readonly BudgetTerm[]): number => terms.reduce((sum, { ps }) => sum + ps, 0);

/** A sum's terms end to end, inside the window that a clock gives it. Terms that help run back from the end. */
export function renderBar(constraint: Constraint, clockHz: number): TemplateResult {
  const { terms, share, window, maxClockHz } = constraint;
  const costs = terms.filter(({ ps }) => ps > 0);
  const gains = terms.filter(({ ps }) => ps < 0);
  const room = (share * SECOND) / clockHz;
  const [cost, sum] = [total(costs), total(terms)];
  const start = Math.min(0, sum);
  const end = Math.max(1, cost, Math.min(room, LONGEST_WINDOW * (cost - start)));
  const percent = scaleLinear([start, end], [0, 100]).clamp(true);
  const place = (from: number, to: number): string =>
    `left: ${percent(Math.min(from, to))}%; width: ${Math.abs(percent(to) - percent(from))}%`;
  const lane = (list: readonly BudgetTerm[], origin: number): TemplateResult =>
    html`<div class="lane">
      ${list.map((term, index) => {
        const from = origin + total(list.slice(0, index));
        const value = formatDuration(term.ps);
        return html`<span
          class="term ${term.ps < 0 ? 'gain' : `cost-${terms.indexOf(term)}`}"
          style=${place(from, from + term.ps)}
          title="${term.label} ${value}"
          ><span><span class="label">${term.label.split(',')[0]}</span> ${value}</span></span
        >`;
      })}
    </div>`;

  const fits = clockHz <= maxClockHz;
  const gap = formatDuration(Math.round(Math.abs(room - sum)));
  return html`<div class="bar" aria-hidden="true">
      <span class="window ${room > end ? 'broken' : ''}" style=${place(0, room)}></span>
      ${fits ? nothing : html`<span class="overrun" style=${place(room, sum)}></span>`}
      ${costs.length > 0 ? lane(costs, 0) : nothing} ${gains.length > 0 ? lane(gains, cost) : nothing}
    </div>
    <p class="sum">
      ${describeSum(constraint)}${window === 'no time' ? '' : `: ${formatDuration(Math.round(room))} at ${formatFrequency(clockHz)}`}.
      ${fits ? statusLabel('pass', `${gap} to spare`) : statusLabel('fail', `${gap} over`)}
    </p>`;
}
