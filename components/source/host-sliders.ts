import { html, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { guard } from 'lit/directives/guard.js';
import { live } from 'lit/directives/live.js';
import { styleMap } from 'lit/directives/style-map.js';
import { type SettingBound, settingBounds } from '../../src/host/edit/setting-bounds.ts';
import { overridingLines, readSettings, writeSetting } from '../../src/host/edit/settings.ts';
import { type NumericSetting, SETTING_RANGES } from '../../src/host/edit/setting-ranges.ts';
import { ScenarioError } from '../../src/host/scenario-error.ts';
import { type Settings, timingOf } from '../../src/host/settings.ts';
import { icon } from '../common/icons.ts';
import { baseStyles } from '../common/styles.ts';
import { Gesture } from '../state/gesture.ts';
import { WorkbenchElement } from '../state/workbench-element.ts';
import { formatSetting, positionOf, POSITIONS, readTyped, stepped, valueAt } from './host-sliders-scale.ts';
import { sliderStyles } from './host-sliders.styles.ts';

const SLIDERS = Object.keys(SETTING_RANGES) as NumericSetting[];
const STOPS_OF_KEY: Readonly<Record<string, number>> = {
  ArrowLeft: -1,
  ArrowDown: -1,
  ArrowRight: 1,
  ArrowUp: 1,
  PageDown: -10,
  PageUp: 10,
};
const MOST_LINES_NAMED = 4;

/** The number that a setting stands at, be it `auto`. */
function numberOf(settings: Settings, key: NumericSetting): number {
  const value = settings[key];
  if (value !== 'auto') return value;
  const { csSetup, csHold, csGap } = timingOf(settings);
  return key === 'cs-gap' ? csGap : key === 'cs-hold' ? csHold : csSetup;
}

function describeOverrides(lines: readonly number[]): string {
  const more = lines.length > MOST_LINES_NAMED ? ` and ${lines.length - MOST_LINES_NAMED} more` : '';
  return `overridden on ${lines.length > 1 ? 'lines' : 'line'} ${lines.slice(0, MOST_LINES_NAMED).join(', ')}${more}`;
}

/** The scenario's opening settings. Each change is written into its text. */
@customElement('spi-host-sliders')
export class HostSliders extends WorkbenchElement {
  static override styles = [baseStyles, sliderStyles];

  /** Values that the text has not caught up with. */
  @state() private ahead: Partial<Settings> = {};
  /** A typed value that could not be read. */
  @state() private refused?: { readonly key: NumericSetting; readonly message: string };
  private gesture?: Gesture;
  private readonly hasRoom = innerHeight >= 720;

  override render(): TemplateResult {
    const { draft } = this.workbench;
    const inputs = [draft.text, this.state.analysis, this.ahead, this.refused];
    // A lesson's card needs the room.
    const startsOpen = this.hasRoom && draft.origin !== 'lesson';
    return html`<details ?open=${startsOpen}>
      ${guard(inputs, () => this.renderSettings(draft.text))}
    </details>`;
  }

  private renderSettings(text: string): TemplateResult {
    const { analysis } = this.state;
    const settings = { ...readSettings(text), ...this.ahead };
    const bounds = analysis && settingBounds(settings, analysis);
    const overrides = overridingLines(text);
    const note = (key: keyof Settings, label: string): unknown =>
      overrides[key] ? html`<p class="muted">${label} is ${describeOverrides(overrides[key])}.</p>` : nothing;
    return html`<summary>
        <b>Host timing</b
        ><span class="muted">${formatSetting('clock', settings.clock)}, mode ${settings.mode}</span>
      </summary>
      <div class="rows">
        <div class="choices">
          ${this.renderChoice('mode', 'Mode', settings.mode, [0, 1, 2, 3], String)}
          ${this.renderChoice('sampling', 'Sampling', settings.sampling, ['ordinary', 'rapids'], (value) =>
            value === 'rapids' ? 'RapidS' : 'Ordinary',
          )}
        </div>
        ${note('mode', 'Mode')} ${note('sampling', 'Sampling')}
        ${SLIDERS.map((key) => [this.renderSlider(key, settings, bounds?.[key] ?? []), note(key, SETTING_RANGES[key].label)])}
      </div>`;
  }

  private renderChoice<Key extends 'mode' | 'sampling'>(
    key: Key,
    label: string,
    chosen: Settings[Key],
    values: readonly Settings[Key][],
    nameOf: (value: Settings[Key]) => string,
  ): TemplateResult {
    const choose = ({ target }: Event): void =>
      this.setOnce(key, values[(target as HTMLSelectElement).selectedIndex]);
    return html`<label>
      ${label}
      <select aria-label=${label} @change=${choose}>
        ${values.map((value) => html`<option .selected=${live(value === chosen)}>${nameOf(value)}</option>`)}
      </select>
    </label>`;
  }

  private renderSlider(
    key: NumericSetting,
    settings: Settings,
    bounds: readonly SettingBound[],
  ): TemplateResult {
    const { label, min, max } = SETTING_RANGES[key];
    const value = numberOf(settings, key);
    const shown = settings[key] === 'auto' ? 'auto' : formatSetting(key, value);
    const binding = bounds.filter((bound) => bound.side === 'max' || bound.value > 0);
    const isPast = binding.some((bound) =>
      bound.side === 'min' ? value < bound.value : value > bound.value,
    );
    const limits = binding.map(({ side, value: at, reason }) =>
      at < 0
        ? `No value meets ${reason}.`
        : `At ${side === 'min' ? 'least' : 'most'} ${formatSetting(key, at)} (${reason}).`,
    );
    const marks = binding.filter((bound) => (bound.side === 'min' ? bound.value >= min : bound.value <= max));
    const mark = ({ side, value: at }: SettingBound): TemplateResult => {
      const share = (100 * positionOf(key, at)) / POSITIONS;
      const width = `${side === 'min' ? share : 100 - share}%`;
      return html`<span class="bound ${side}" style=${styleMap({ width })}></span>`;
    };
    const refusal = this.refused?.key === key ? this.refused.message : undefined;
    return html`<span class="name">
        <label for=${key}>${label}</label>
        <span class="tone-error" style=${styleMap({ visibility: isPast ? 'visible' : 'hidden' })}
          >${icon('cross')}</span
        >
      </span>
      <span class="track" title=${limits.join('\n')}>
        <span class="rail">${marks.map(mark)}</span>
        <input
          type="range"
          id=${key}
          class=${isPast ? 'past' : ''}
          max=${POSITIONS}
          aria-valuetext="${formatSetting(key, value)}${isPast ? ', past its limit' : ''}"
          aria-description=${limits.join(' ')}
          .value=${live(`${Math.round(positionOf(key, value))}`)}
          @input=${({ target }: Event) => this.set(key, valueAt(key, (target as HTMLInputElement).valueAsNumber))}
          @keydown=${(event: KeyboardEvent) => this.step(event, key, value)}
          @pointerdown=${this.endGesture}
          @blur=${this.endGesture}
        />
      </span>
      <input
        type="text"
        spellcheck="false"
        aria-label="${label} value"
        aria-invalid=${refusal !== undefined}
        title=${settings[key] === 'auto' ? formatSetting(key, value) : nothing}
        .value=${shown}
        @focus=${({ target }: Event) => (target as HTMLInputElement).select()}
        @change=${({ target }: Event) => this.type(key, target as HTMLInputElement)}
        @blur=${({ target }: Event) => this.dropRefused(target as HTMLInputElement, shown)}
      />
      ${refusal ? html`<p class="tone-error" role="alert">${refusal}</p>` : nothing}`;
  }

  /** A press goes to the next round value, where the slider's own step could round back to the same one. */
  private step(event: KeyboardEvent, key: NumericSetting, value: number): void {
    if (!event.repeat) this.endGesture();
    const stops = STOPS_OF_KEY[event.key];
    if (!stops || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    this.set(key, stepped(key, value, stops));
  }

  private type(key: NumericSetting, input: HTMLInputElement): void {
    try {
      const value = readTyped(key, input.value);
      input.value = value === 'auto' ? value : formatSetting(key, value);
      this.setOnce(key, value);
    } catch (error) {
      if (!(error instanceof ScenarioError)) throw error;
      this.refused = { key, message: error.problems[0].message };
    }
  }

  private dropRefused(input: HTMLInputElement, shown: string): void {
    if (this.refused) input.value = shown;
    this.refused = undefined;
  }

  private endGesture(): void {
    this.gesture = undefined;
  }

  private setOnce<Key extends keyof Settings>(key: Key, value: Settings[Key]): void {
    this.endGesture();
    this.set(key, value);
    this.endGesture();
  }

  private set<Key extends keyof Settings>(key: Key, value: Settings[Key]): void {
    const ahead = (this.ahead = { [key]: value });
    this.refused = undefined;
    this.gesture ??= new Gesture(this.workbench);
    void this.gesture
      .edit((text) => (readSettings(text)[key] === value ? text : writeSetting(text, key, value)))
      .then(() => {
        if (this.ahead === ahead) this.ahead = {};
      });
  }
}
