import { html, LitElement, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { live } from 'lit/directives/live.js';
import { ref } from 'lit/directives/ref.js';
import { type NumericSetting, SETTING_RANGES } from '../../../src/host/edit/setting-ranges.ts';
import type { Settings } from '../../../src/host/settings.ts';
import { clamp } from '../../../src/render/clamp.ts';
import { type Sweep, textAtPoint } from '../../../src/session/sweep.ts';
import { spokenAtRest } from '../../common/spoken.ts';
import { baseStyles } from '../../common/styles.ts';
import { formatSetting } from '../../source/host-sliders-scale.ts';
import { reachOf, valueOfSetting, valuesUpTo } from './axes.ts';
import { type CellIndex, Grid, type GridAxis, nearestIndex } from './grid.ts';
import { budgetPlotStyles } from './plot.styles.ts';
import { SweepController } from './sweep-controller.ts';
import { plotStyles } from '../plot-axis.ts';

/** The line under the plot. `tone` is the class of its text. */
type Readout = Readonly<Record<'point' | 'text' | 'tone', string>>;

const COLUMNS = 22;
const ROWS = 10;
const STEPS: Partial<Record<string, CellIndex>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowDown: [0, -1],
  ArrowUp: [0, 1],
};

export type PickEvent = CustomEvent<Partial<Settings>>;

/**
 * Where a scenario passes and fails, over two of the host's settings.
 * @fires spi-pick - A PickEvent, with the point that the user chose.
 */
@customElement('spi-budget-plot')
export class BudgetPlot extends LitElement {
  static override styles = [baseStyles, plotStyles, budgetPlotStyles];

  @property({ attribute: false }) subject!: Omit<Sweep, 'x' | 'y'>;
  @property({ attribute: false }) settings!: Settings;
  /** What the reader should know about the subject. */
  @property({ attribute: false }) note = '';
  @state() private axes: Pick<Sweep, 'x' | 'y'> = { x: 'clock', y: 'board-delay' };
  @state() private active: CellIndex | null = null;
  @state() private size = { width: 400, height: 160 };
  private readonly sweeper = new SweepController(this);
  private readonly reaches = new Map<NumericSetting, number>();
  private readonly observer = new ResizeObserver(([{ contentRect }]) => {
    if (contentRect.width > 0) this.size = contentRect;
  });
  private grid!: Grid;

  override connectedCallback(): void {
    super.connectedCallback();
    this.requestUpdate();
  }

  protected override willUpdate(): void {
    const [across, up] = [this.axisOf(this.axes.x, COLUMNS), this.axisOf(this.axes.y, ROWS)];
    const sweep = { ...this.subject, ...this.axes };
    // With the two settings at a fixed point, moving either of them leaves the sweep as it is.
    const text = textAtPoint(sweep, across.values[0], up.values[0]);
    if (this.isConnected) this.sweeper.request({ ...sweep, text }, across.values, up.values);
    this.grid = new Grid(across, up, this.sweeper.columns, this.size);
    if (this.active) this.moveTo(this.active);
  }

  override render(): TemplateResult {
    const { grid, sweeper, readout } = this;
    return html`
      <header>
        <h3>Pass or fail</h3>
        ${this.renderChoice('y', 'Vertical axis')} <span class="muted">against</span>
        ${this.renderChoice('x', 'Horizontal axis')}
        <p class="note muted" ?hidden=${!this.note}>${this.note}</p>
      </header>
      <div
        class="area"
        tabindex="0"
        role="application"
        aria-label="Pass or fail plot. The arrow keys move, and Enter loads the point."
        aria-busy=${sweeper.done < grid.across.values.length && !sweeper.failure}
        ${ref(this.observe)}
        @pointermove=${this.point}
        @pointerleave=${this.leave}
        @blur=${this.leave}
        @click=${this.pickUnderPointer}
        @keydown=${this.onKey}
      >
        <svg aria-hidden="true">${grid.render(sweeper.done, this.active)}</svg>
      </div>
      ${grid.renderLegend()}
      <p class="readout" aria-hidden="true">${this.renderReadout(readout)}</p>
      ${spokenAtRest(`${readout.point} ${readout.text}`)}
    `;
  }

  private axisOf(key: NumericSetting, count: number): GridAxis {
    const { settings, subject } = this;
    const reach = reachOf(key, settings, subject.limits, this.reaches.get(key));
    this.reaches.set(key, reach);
    return { key, values: valuesUpTo(key, reach, count), present: valueOfSetting(key, settings) };
  }

  private renderChoice(axis: 'x' | 'y', label: string): TemplateResult {
    const choose = (event: Event): void => {
      const key = (event.target as HTMLSelectElement).value as NumericSetting;
      const { x, y } = this.axes;
      if (key !== this.axes[axis])
        this.axes = key === x || key === y ? { x: y, y: x } : { x, y, [axis]: key };
      this.reaches.clear();
    };
    return html`<select aria-label=${label} @change=${choose}>
      ${Object.entries(SETTING_RANGES).map(
        ([key, range]) =>
          html`<option value=${key} .selected=${live(key === this.axes[axis])}>${range.label}</option>`,
      )}
    </select>`;
  }

  private renderReadout({ point, text, tone }: Readout): TemplateResult {
    return html`<b>${point}</b> <span class=${tone}>${text}</span>`;
  }

  private get readout(): Readout {
    const { across, up } = this.grid;
    const { failure, columns, done } = this.sweeper;
    const say = ({ key }: GridAxis, value: number): string =>
      `${SETTING_RANGES[key].label} ${formatSetting(key, value)}`;
    const name = (x: number, y: number): string => `${say(across, x)}, ${say(up, y)}`;
    if (failure) return { point: '', text: failure, tone: 'tone-error' };
    if (!this.active) {
      const isOff = [across, up].some(({ present, values }) => present > values[values.length - 1]);
      const now = `Now: ${name(across.present, up.present)}${isOff ? ', past the edge' : ''}.`;
      const hint = 'Each cell is a full run, marked by the limit that fails first. Click one to load it.';
      return { point: '', text: `${now} ${hint}`, tone: 'muted' };
    }
    const [column, row] = this.active;
    const detail = column < done ? columns[column][row].detail : 'Running…';
    return { point: `${name(across.values[column], up.values[row])}:`, text: detail, tone: '' };
  }

  private readonly observe = (area?: Element): void => {
    if (area) this.observer.observe(area);
    else this.observer.disconnect();
  };

  private moveTo([column, row]: CellIndex): void {
    const { across, up } = this.grid;
    const next = [clamp(column, 0, across.values.length - 1), clamp(row, 0, up.values.length - 1)] as const;
    if (next.join() !== this.active?.join()) this.active = next;
  }

  private point(event: MouseEvent): void {
    const { left, top } = (event.currentTarget as Element).getBoundingClientRect();
    const index = this.grid.indexAt(event.clientX - left, event.clientY - top);
    if (index) this.moveTo(index);
    else this.leave();
  }

  private leave(): void {
    this.active = null;
  }

  private pickUnderPointer(event: MouseEvent): void {
    this.point(event);
    this.pick();
  }

  private onKey(event: KeyboardEvent): void {
    const { across, up } = this.grid;
    const [column, row] = this.active ?? [nearestIndex(across, across.present), nearestIndex(up, up.present)];
    const step = STEPS[event.key];
    if (step) this.moveTo([column + step[0], row + step[1]]);
    else if (event.key === 'Enter' || event.key === ' ') this.pick();
    else return;
    event.preventDefault();
  }

  private pick(): void {
    if (!this.active) return;
    const { across, up } = this.grid;
    const detail = { [across.key]: across.values[this.active[0]], [up.key]: up.values[this.active[1]] };
    this.dispatchEvent(new CustomEvent('spi-pick', { detail }));
  }
}
