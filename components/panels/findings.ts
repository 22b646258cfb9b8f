import { html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { classMap } from 'lit/directives/class-map.js';
import type { Analysis, Finding } from '../../src/engine/analysis.ts';
import { orNull } from '../../src/engine/query/transactions.ts';
import { formatLimit, formatSource } from '../../src/parts/limits.ts';
import { formatDuration } from '../../src/signal/time.ts';
import { icon } from '../common/icons.ts';
import { formatCount } from '../common/numbers.ts';
import { statusLabel } from '../common/status.ts';
import { baseStyles } from '../common/styles.ts';
import { selectionOfFinding } from '../state/selection.ts';
import { WorkbenchElement } from '../state/workbench-element.ts';
import { findingsStyles } from './findings.styles.ts';
import { transactionLink } from './transaction-link.ts';

type Rendered = TemplateResult | typeof nothing;

/** The findings, most severe first, with each consequence under its root cause. */
@customElement('spi-findings')
export class Findings extends WorkbenchElement {
  static override styles = [baseStyles, findingsStyles];

  private scrolledTo: number | null = null;

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.scrolledTo = null;
  }

  override render(): Rendered {
    const { analysis } = this.state;
    if (!analysis) return nothing;
    const hasOnlyNotes = analysis.findings.every(({ severity }) => severity === 'note');
    return html`${hasOnlyNotes ? this.renderAllClear(analysis) : nothing} ${this.renderList(analysis, null)}`;
  }

  protected override updated(): void {
    const { finding } = this.state.selection;
    if (finding === this.scrolledTo) return;
    this.scrolledTo = finding;
    this.renderRoot.querySelector('[aria-current=true]')?.scrollIntoView({ block: 'nearest' });
  }

  private renderAllClear({ verdict }: Analysis): TemplateResult {
    const showTiming = (): void => this.workbench.update({ tab: 'spi-timing' });
    const doubt = html`This trace cannot prove every limit.
      <button class="link" @click=${showTiming}>See what is open</button>`;
    return html`<div class="all-clear">
      No errors or warnings. ${verdict === 'inconclusive' ? doubt : nothing}
    </div>`;
  }

  private renderList(analysis: Analysis, root: number | null): Rendered {
    const items = analysis.findings.flatMap((finding, index) =>
      finding.consequenceOf === root
        ? html`<li>${this.renderFinding(analysis, index)} ${this.renderList(analysis, index)}</li>`
        : [],
    );
    if (items.length === 0) return nothing;
    const label = root === null ? 'Findings' : `Consequences of ${analysis.findings[root].title}`;
    return html`<ul aria-label=${label}>
      ${items}
    </ul>`;
  }

  private renderFinding(analysis: Analysis, index: number): TemplateResult {
    const finding = analysis.findings[index];
    const { selection } = this.state;
    const isSelected = selection.finding === index;
    const placed = finding.occurrences.start.length > 0;
    const occurrence = (isSelected ? selection.occurrence : null) ?? finding.worstOccurrence;
    const show = (at: number): void => this.workbench.show(selectionOfFinding(analysis, index, at));
    const showUnlessControl = (event: Event): void => {
      if (placed && !(event.target as Element).closest('button')) show(occurrence);
    };
    const title = html`<button class="link" @click=${() => show(occurrence)}>${finding.title}</button>`;
    return html`<article
      class=${classMap({ placed, note: finding.severity === 'note' })}
      aria-current=${isSelected}
      @click=${showUnlessControl}
    >
      <header>
        ${statusLabel(finding.severity)}
        <h3>${placed ? title : finding.title}</h3>
        ${this.renderRuleLink(finding)}
        ${finding.consequenceOf === null ? nothing : html`<span class="muted">a consequence</span>`}
        ${renderStepper(finding, occurrence, show)}
      </header>
      <p>${finding.summary}</p>
      <dl>
        ${renderDetail('Effect', finding.effect)} ${renderDetail('Advice', finding.advice)}
        ${renderDetail('Limit', describeLimit(finding))}
      </dl>
      <footer>${this.renderPlace(finding, occurrence)}</footer>
    </article>`;
  }

  private renderRuleLink({ rule, timing }: Finding): TemplateResult {
    const open = (): void => this.workbench.update({ referenceEntry: timing?.symbol ?? rule });
    return html`<button
      class="link"
      aria-label="${rule} in the reference"
      title="Explain this rule"
      @click=${open}
    >
      <span class="mono">${rule}</span>${icon('info')}
    </button>`;
  }

  private renderPlace({ occurrences, timing }: Finding, at: number): Rendered {
    if (occurrences.start.length === 0) return nothing;
    const measured = timing ? `, measured ${formatDuration(occurrences.measured[at])}` : '';
    return html`
      <span class="muted">At ${formatDuration(occurrences.start[at], 9)}${measured}</span>
      ${transactionLink(this.workbench, 'In', orNull(occurrences.transaction[at]))}
      ${transactionLink(this.workbench, 'Caused by', orNull(occurrences.cause[at]))}
    `;
  }
}

function describeLimit({ timing }: Finding): string {
  return timing ? `${formatLimit(timing.limit)}, source: ${formatSource(timing.limit)}` : '';
}

function renderDetail(term: string, text: string): Rendered {
  if (!text) return nothing;
  return html`<dt>${term}</dt>
    <dd>${text}</dd>`;
}

function renderStepper({ count, occurrences }: Finding, at: number, show: (at: number) => void): Rendered {
  if (count < 2) return nothing;
  const kept = occurrences.start.length;
  if (kept < 2) return html`<span class="stepper">${formatCount(count)} times</span>`;
  const step = (by: number) => () => show((at + by + kept) % kept);
  const total =
    kept < count ? `${formatCount(kept)} listed, ${formatCount(count)} in all` : formatCount(count);
  return html`<span class="stepper">
    <button class="quiet" aria-label="Previous occurrence" @click=${step(-1)}>${icon('previous')}</button>
    <span aria-live="polite">${formatCount(at + 1)} of ${total}</span>
    <button class="quiet" aria-label="Next occurrence" @click=${step(1)}>${icon('next')}</button>
  </span>`;
}
