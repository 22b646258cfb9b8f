import { html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { classMap } from 'lit/directives/class-map.js';
import type { Analysis, Finding } from '../../../src/analysis/analysis.ts';
import { orNull } from '../../../src/analysis/query/transactions.ts';
import { formatLimit, formatMeasured, formatSource } from '../../../src/parts/limits.ts';
import { formatCount, plural } from '../../../src/signal/count.ts';
import { formatDuration } from '../../../src/signal/time.ts';
import { renderHeadline } from '../../common/answers.ts';
import { icon } from '../../common/icons.ts';
import { statusLabel } from '../../common/status.ts';
import { baseStyles } from '../../common/styles.ts';
import { shownMessage } from '../../common/user-text.ts';
import { selectionOfFinding, selectionOfTransaction } from '../../state/selection.ts';
import { WorkbenchElement } from '../../state/workbench-element.ts';
import { answersStyles, renderAnswers } from '../findings-summary.ts';
import { causeLink, transactionLink } from '../transaction-link.ts';
import { findingsStyles } from './findings.styles.ts';

const TIME_DIGITS = 9;

type Rendered = TemplateResult | typeof nothing;

/** The findings, most severe first, with each consequence under its root cause. */
@customElement('spi-findings')
export class Findings extends WorkbenchElement {
  static override styles = [baseStyles, findingsStyles, answersStyles];

  private scrolledTo: number | null = null;

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.scrolledTo = null;
  }

  override render(): Rendered {
    const { analysis } = this.state;
    if (!analysis) return nothing;
    const hasOnlyNotes = analysis.findings.every(({ severity }) => severity === 'note');
    const answers = renderAnswers(analysis, {
      showFrame: (index) => this.workbench.show(selectionOfTransaction(index)),
      showLimits: () => this.workbench.update({ tab: 'spi-timing' }),
    });
    const summary = html`<section class="summary" tabindex="-1" aria-label="Answers">
      <h3>${hasOnlyNotes ? renderHeadline(analysis) : 'Answers'}</h3>
      ${answers}
    </section>`;
    const list = this.renderList(analysis, null);
    return hasOnlyNotes ? html`${summary} ${list}` : html`${list} ${summary}`;
  }

  protected override updated(): void {
    const { finding } = this.state.selection;
    // After this update, since it changes the state.
    if (this.state.wantsAnswers) queueMicrotask(() => this.showAnswers());
    if (finding === this.scrolledTo) return;
    this.scrolledTo = finding;
    this.renderRoot.querySelector('[aria-current=true]')?.scrollIntoView({ block: 'nearest' });
  }

  private showAnswers(): void {
    const summary = this.renderRoot.querySelector<HTMLElement>('.summary');
    summary?.focus({ preventScroll: true });
    summary?.scrollIntoView({ block: 'nearest' });
    this.workbench.update({ wantsAnswers: false });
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
        ${this.renderRuleLink(finding)} ${renderKinship(analysis, index)}
        ${renderStepper(finding, occurrence, show)}
      </header>
      <p>${shownMessage(finding.summary)}</p>
      <dl>
        ${renderDetail('Effect', finding.effect)} ${renderDetail('Advice', finding.advice)}
        ${renderDetail('Limit', limitWithSource(finding))}
      </dl>
      <footer>${this.renderFilterButton(finding)} ${this.renderPlace(finding, occurrence)}</footer>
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

  private renderFilterButton({ rule }: Finding): Rendered {
    const { source, analysis } = this.state;
    // The filter may have come on by itself, so the findings tell, and not the settings.
    const isOn = analysis?.findings.some((finding) => finding.rule === 'glitch-filter');
    if (source !== 'capture' || rule !== (isOn ? 'glitch-filter' : 'glitch')) return nothing;
    return html`<button @click=${() => this.workbench.changeCapture({ filterGlitches: !isOn })}>
      ${isOn ? 'Turn the filter off' : 'Filter the spikes out'}
    </button>`;
  }

  private renderPlace({ occurrences, timing }: Finding, at: number): Rendered {
    if (occurrences.start.length === 0) return nothing;
    const measured = timing ? `, measured ${formatMeasured(timing.symbol, occurrences.measured[at])}` : '';
    return html`
      <span class="muted">At ${formatDuration(occurrences.start[at], TIME_DIGITS)}${measured}</span>
      ${transactionLink(this.workbench, 'In', orNull(occurrences.transaction[at]))}
      ${causeLink(this.workbench, orNull(occurrences.transaction[at]), orNull(occurrences.cause[at]))}
    `;
  }
}

function renderKinship({ findings }: Analysis, index: number): Rendered {
  if (findings[index].consequenceOf !== null) return html`<span class="muted">a consequence</span>`;
  const count = findings.filter(({ consequenceOf }) => consequenceOf === index).length;
  return count === 0
    ? nothing
    : html`<span class="root">Root cause of ${plural(count, 'finding')} below</span>`;
}

function limitWithSource({ timing }: Finding): string {
  return timing ? `${formatLimit(timing.limit)}, source: ${formatSource(timing.limit)}` : '';
}

function renderDetail(term: string, text: string): Rendered {
  if (!text) return nothing;
  return html`<dt>${term}</dt>
    <dd>${shownMessage(text)}</dd>`;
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
