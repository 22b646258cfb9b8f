import { html, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import type { Analysis } from '../../../src/analysis/analysis.ts';
import { fastestClockOf } from '../../../src/analysis/query/limits.ts';
import { budgetsFor, clockBudget } from '../../../src/host/budget.ts';
import { overridingLines, readSettings, writeSetting } from '../../../src/host/edit/settings.ts';
import { DEFAULT_SETTINGS, type Settings, timingOf } from '../../../src/host/settings.ts';
import type { Part } from '../../../src/parts/part.ts';
import { commandsInUse, isTooLongToSweep, standInFor, standInPart } from '../../../src/session/sweep.ts';
import { baseStyles } from '../../common/styles.ts';
import { WorkbenchElement } from '../../state/workbench-element.ts';
import { renderFields } from './fields.ts';
import { renderGroups } from './groups.ts';
import './plot.ts';
import type { PickEvent } from './plot.ts';
import { budgetStyles } from './budget.styles.ts';

/** What the sums leave out. */
function remarksOn(text: string, { mode }: Settings): string[] {
  const lines = [...new Set(Object.values(overridingLines(text)).flat())];
  const later = `${lines.length === 1 ? `Line ${lines[0]} changes` : `${lines.length} later lines change`} them`;
  return [
    ...(mode === 1 || mode === 2
      ? [`The sums hold for modes 0 and 3, and this host uses mode ${mode}.`]
      : []),
    ...(lines.length > 0 ? [`These are the scenario's opening settings. ${later}.`] : []),
  ];
}

/** How fast the host can go: the sum that limits each command's clock, and a pass/fail plot. */
@customElement('spi-budget')
export class Budget extends WorkbenchElement {
  static override styles = [baseStyles, budgetStyles];

  /** What the user has said about the host of a capture. */
  @state() private captureHost: Partial<Settings> = {};
  /** Kept, since a new part would start the plot over. */
  private readonly standIns = new WeakMap<Analysis, Part>();

  /** Null for a capture. */
  private get text(): string | null {
    const { source, drafts, draftIndex } = this.state;
    return source === 'scenario' ? drafts[draftIndex].text : null;
  }

  override render(): TemplateResult | typeof nothing {
    const { analysis } = this.state;
    if (!analysis) return nothing;
    const { part, limits } = analysis;
    if (Object.keys(limits).length === 0)
      return html`<p class="empty">
        No limits are claimed for the ${part.name}, so it has no budget. Choose another part, or
        <button class="link" @click=${() => this.workbench.update({ tab: 'spi-timing' })}>
          set your own limits</button
        >.
      </p>`;

    const { text } = this;
    const settings =
      text === null
        ? {
            ...DEFAULT_SETTINGS,
            clock: fastestClockOf(analysis) ?? DEFAULT_SETTINGS.clock,
            ...this.captureHost,
          }
        : readSettings(text);
    const { host, siDelay } = timingOf(settings);
    const budgets = clockBudget(part, { ...host, siDelay, duty: settings.duty / 100 }, limits);
    const inUse = budgetsFor(budgets, analysis.transactions.forms);
    return html`<div class="halves">
      <div class="sums">
        ${
          text === null
            ? renderFields(settings, (change) => this.apply(change))
            : remarksOn(text, settings).map((remark) => html`<p class="remark muted">${remark}</p>`)
        }
        ${renderGroups(budgets, { inUse, clockHz: settings.clock, setClock: (clock) => this.apply({ clock }) })}
      </div>
      ${this.renderPlot(analysis, settings)}
    </div>`;
  }

  private renderPlot(analysis: Analysis, settings: Settings): TemplateResult {
    const { source, analysed } = this.state;
    const played = source === 'scenario' ? analysed?.text : undefined;
    const isStandIn = played === undefined || isTooLongToSweep(played, analysis);
    const standIn = this.standIns.get(analysis) ?? standInPart(analysis);
    this.standIns.set(analysis, standIn);
    const inUse = commandsInUse({ ...analysis, part: standIn });
    if (isStandIn && inUse.length === 0) return html`<p class="empty">There is no known command to plot.</p>`;
    const text = isStandIn ? standInFor(inUse, settings) : played;
    const reason = played === undefined ? 'Not a replay' : 'Long scenario';
    return html`<spi-budget-plot
      .subject=${{ text, part: isStandIn ? standIn : analysis.part, limits: analysis.limits, timingOnly: isStandIn }}
      .settings=${settings}
      .note=${isStandIn ? `${reason}: a short frame of each command stands in.` : ''}
      @spi-pick=${({ detail }: PickEvent) => this.apply(detail)}
    ></spi-budget-plot>`;
  }

  private apply(change: Partial<Settings>): void {
    const { text } = this;
    const entries = Object.entries(change) as [keyof Settings, Settings[keyof Settings]][];
    if (text === null) this.captureHost = { ...this.captureHost, ...change };
    else
      void this.workbench.editScenario(
        entries.reduce((all, [key, value]) => writeSetting(all, key, value), text),
      );
  }
}
