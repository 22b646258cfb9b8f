import { html, nothing, type TemplateResult } from 'lit';
import type { Analysis, Finding } from '../../src/analysis/analysis.ts';
import { formatLimit, formatSource } from '../../src/parts/limits.ts';
import { timingRow } from '../../src/report/wording.ts';
import { plural } from '../../src/signal/count.ts';
import { statusLabel } from '../common/status.ts';
import { shownMessage } from '../common/user-text.ts';
import type { ScopeError } from './loader.ts';

const MOST_ERRORS = 5;

export function renderErrors(errors: readonly ScopeError[]): TemplateResult[] {
  const lines = errors
    .slice(0, MOST_ERRORS)
    .map(({ message, line, column }) => (line ? `Line ${line}, column ${column}: ${message}` : message));
  if (errors.length > MOST_ERRORS) lines.push(`And ${errors.length - MOST_ERRORS} more.`);
  return lines.map((line) => html`<p>${shownMessage(line)}</p>`);
}

/** The selected finding also says what the chip did and what to change. */
export function renderFinding(finding: Finding, isSelected: boolean, select: () => void): TemplateResult {
  const { severity, title, summary, effect, advice, timing, count } = finding;
  const more = [effect, advice].filter(Boolean).join(' ');
  return html`<li aria-current=${isSelected}>
    <div class="title">
      ${statusLabel(severity)}
      <button class="link" @click=${select}>${title}</button>
      ${count > 1 ? html`<span class="muted">${plural(count, 'time')}</span>` : nothing}
    </div>
    <p>
      ${shownMessage(summary)}
      ${timing && html`<span class="muted">Limit ${formatLimit(timing.limit)}, source: ${formatSource(timing.limit)}.</span>`}
    </p>
    ${isSelected && more ? html`<p>${shownMessage(more)}</p>` : nothing}
  </li>`;
}

/** "9 timing checks, 6 against limits borrowed from a related part". */
export function summarizeLimits({ timing }: Analysis): string {
  const measured = timing.filter(({ verdict }) => verdict !== 'unmeasured');
  const borrowed = measured.filter(({ limit }) => limit?.source === 'related part').length;
  const checks = plural(measured.length, 'timing check');
  return borrowed > 0 ? `${checks}, ${borrowed} against limits borrowed from a related part` : checks;
}

export function renderLimits({ timing }: Analysis): TemplateResult {
  const rows = timing
    .filter(({ verdict }) => verdict !== 'unmeasured')
    .map((result) => {
      const { limit, worst } = timingRow(result);
      return html`<tr>
        <th scope="row" class="mono">${result.symbol}</th>
        <td>${statusLabel(result.verdict)}</td>
        <td>${worst}</td>
        <td>${limit}</td>
        <td class="muted">${result.limit ? formatSource(result.limit) : nothing}</td>
      </tr>`;
    });
  return html`<table>
    <tr>
      ${['Check', 'Verdict', 'Worst', 'Limit', 'Source'].map((name) => html`<th scope="col">${name}</th>`)}
    </tr>
    ${rows}
  </table>`;
}
