import { html, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { repeat } from 'lit/directives/repeat.js';
import type { Analysis, TimingResult } from '../../../src/analysis/analysis.ts';
import { PARAMETERS, TIMING_SYMBOLS, type TimingSymbol } from '../../../src/parts/parameters.ts';
import { bandOfDoubt } from '../../../src/render/histogram.ts';
import { describeResolution, timingRow } from '../../../src/report/wording.ts';
import { formatCount } from '../../../src/signal/count.ts';
import { formatDuration, type Picoseconds } from '../../../src/signal/time.ts';
import { icon } from '../../common/icons.ts';
import { statusLabel } from '../../common/status.ts';
import { baseStyles } from '../../common/styles.ts';
import { NO_SELECTION } from '../../state/state.ts';
import { WorkbenchElement } from '../../state/workbench-element.ts';
import { plotStyles } from '../plot-axis.ts';
import { LimitEditor } from './limit-editor.ts';
import './limit-files.ts';
import { histogramStyles, largeHistogram, smallHistogram } from './histogram.ts';
import { timingStyles } from './timing.styles.ts';

const ORDER: readonly TimingResult['verdict'][] = ['fail', 'inconclusive', 'pass'];
const COLUMNS = 8;

/** Those with no limit too, which the analysis leaves out, so that they can be given one. */
function unmeasuredOf({ timing }: Analysis): TimingResult[] {
  const blank = { limit: null, count: 0, failed: 0, inconclusive: 0, worst: null, marginPs: null };
  return TIMING_SYMBOLS.map(
    (symbol): TimingResult =>
      timing.find((result) => result.symbol === symbol) ?? {
        ...blank,
        symbol,
        verdict: 'unmeasured',
        resolutionNeededPs: null,
        histogram: [],
      },
  ).filter(
    ({ symbol, verdict, limit }) =>
      verdict === 'unmeasured' && (limit || PARAMETERS[symbol].group !== 'host'),
  );
}

function renderDetail(result: TimingResult, resolution: Picoseconds): TemplateResult {
  const { symbol, count, failed, inconclusive } = result;
  const tally = [
    ['fail', failed],
    ['inconclusive', inconclusive],
    ['pass', count - failed - inconclusive],
  ] as const;
  const doubt = bandOfDoubt(result, resolution);
  return html`<tr class="detail">
    <td colspan=${COLUMNS}>
      <div>
        ${largeHistogram(result, resolution)}
        <section>
          <p>Measured from ${PARAMETERS[symbol].span}.</p>
          <p>
            ${tally.map(([name, n]) => (n > 0 ? html`${statusLabel(name, `${formatCount(n)} ${name}`)} ` : nothing))}
          </p>
          ${
            doubt > 0
              ? html`<p class="muted">
                  The amber band is the resolution, ±${formatDuration(doubt)} around the limit. A value inside
                  it proves nothing either way.
                </p>`
              : nothing
          }
        </section>
      </div>
    </td>
  </tr>`;
}

/** Each timing parameter's worst case against its limit. Those that need attention come first. */
@customElement('spi-timing')
export class Timing extends WorkbenchElement {
  static override styles = [baseStyles, plotStyles, histogramStyles, timingStyles];

  @state() private isUnfolded = false;
  private readonly editor = new LimitEditor(this);
  private scrolledTo: TimingSymbol | null = null;

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.scrolledTo = null;
  }

  override render(): TemplateResult | typeof nothing {
    const { analysis } = this.state;
    if (!analysis) return nothing;
    const { resolution } = analysis.trace;
    const measured = ORDER.flatMap((verdict) =>
      analysis.timing.filter((result) => result.verdict === verdict),
    );
    const unmeasured = unmeasuredOf(analysis);
    const rows = (results: TimingResult[]): unknown =>
      repeat(
        results,
        ({ symbol }) => symbol,
        (result) => this.renderRow(result, resolution.ps),
      );
    return html`<div class="scroller">
        <table aria-label="Timing parameters">
          <thead>
            <tr>
              <th scope="col">Parameter</th>
              ${['Count', 'Worst', 'Limit', 'Margin'].map((name) => html`<th scope="col" class="number">${name}</th>`)}
              ${['Source', 'Verdict', 'Spread'].map((name) => html`<th scope="col">${name}</th>`)}
            </tr>
          </thead>
          <tbody>
            ${rows(measured)}
          </tbody>
          <tbody>
            <tr>
              <td colspan=${COLUMNS}>
                <button
                  class="link fold"
                  aria-expanded=${this.isUnfolded}
                  @click=${() => (this.isUnfolded = !this.isUnfolded)}
                >
                  ${icon('next')} Not measured here (${unmeasured.length})
                </button>
              </td>
            </tr>
            ${rows(this.isUnfolded ? unmeasured : [])}
          </tbody>
        </table>
      </div>
      <spi-limit-files .workbench=${this.workbench}
        >Resolution: ${describeResolution(resolution)}</spi-limit-files
      >`;
  }

  protected override updated(): void {
    this.renderRoot.querySelector('.refusal')?.scrollIntoView({ block: 'nearest' });
    const { symbol } = this.state.selection;
    if (symbol === this.scrolledTo) return;
    this.scrolledTo = symbol;
    for (const selector of ['.detail', '[aria-current=true]'])
      this.renderRoot.querySelector(selector)?.scrollIntoView({ block: 'nearest' });
  }

  private renderRow(result: TimingResult, resolution: Picoseconds): TemplateResult {
    const { symbol, worst } = result;
    const row = timingRow(result);
    const isSelected = symbol === this.state.selection.symbol;
    const error = this.editor.errorOf(symbol);
    const show = (): void => {
      if (worst) this.workbench.show({ ...NO_SELECTION, symbol, transaction: worst.transaction });
    };
    const lookUp = (event: Event): void => {
      event.stopPropagation();
      this.workbench.update({ referenceEntry: symbol });
    };
    // The button is for the keyboard. Its click reaches the row.
    const name = worst
      ? html`<button class="link name" aria-label="Show the worst ${symbol}, ${row.name}">
          ${row.name}
        </button>`
      : row.name;
    return html`<tr class=${worst ? 'measured' : 'muted'} aria-current=${isSelected} @click=${show}>
        <th scope="row" title=${row.span}>
          <div class="parameter">
            <button class="link symbol" title="Look up ${symbol} in the reference" @click=${lookUp}>
              ${symbol}
            </button>
            ${name}
          </div>
        </th>
        <td class="number">${row.count}</td>
        <td class="number">${row.worst}</td>
        <td class="number ${result.limit?.source === 'user' ? 'own' : ''}">
          ${this.editor.renderLimit(result)}
        </td>
        <td class="number">${row.margin}</td>
        <td class="source muted">${row.source} ${this.editor.renderRestore(symbol)}</td>
        <td>
          ${statusLabel(result.verdict, row.verdict)}
          ${row.hint ? html`<span class="hint muted">${row.hint}</span>` : nothing}
        </td>
        <td class="spread">${worst && smallHistogram(result, resolution)}</td>
      </tr>
      ${
        error &&
        html`<tr class="refusal">
          <td colspan=${COLUMNS}><p role="alert" class="tone-error">${error} Escape cancels.</p></td>
        </tr>`
      }
      ${isSelected && worst ? renderDetail(result, resolution) : nothing}`;
  }
}
