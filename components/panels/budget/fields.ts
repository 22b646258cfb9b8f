import { html, type TemplateResult } from 'lit';
import { type NumericSetting, SETTING_RANGES } from '../../../src/host/edit/setting-ranges.ts';
import { ScenarioError } from '../../../src/host/scenario-error.ts';
import type { Settings } from '../../../src/host/settings.ts';
import { formatSetting, readTyped } from '../../source/host-sliders-scale.ts';
import { valueOfSetting } from './axes.ts';

const FIELDS: readonly NumericSetting[] = [
  'clock',
  'duty',
  'si-delay',
  'board-delay',
  'host-setup',
  'host-hold',
];

/** A capture does not tell what its host needs, so the user types it. */
export function renderFields(settings: Settings, apply: (change: Partial<Settings>) => void): TemplateResult {
  const read = (key: NumericSetting, input: HTMLInputElement): void => {
    try {
      apply({ [key]: readTyped(key, input.value) });
    } catch (error) {
      if (!(error instanceof ScenarioError)) throw error;
      input.setCustomValidity(error.problems[0].message);
      input.reportValidity();
    }
  };
  const setSampling = (event: Event): void =>
    apply({ sampling: (event.target as HTMLInputElement).checked ? 'rapids' : 'ordinary' });
  return html`<div class="fields" role="group" aria-label="Your host">
    ${FIELDS.map(
      (key) =>
        html`<label>
          <span class="muted">${SETTING_RANGES[key].label}</span>
          <input
            name=${key}
            spellcheck="false"
            .value=${formatSetting(key, valueOfSetting(key, settings))}
            @input=${(event: Event) => (event.target as HTMLInputElement).setCustomValidity('')}
            @change=${(event: Event) => read(key, event.target as HTMLInputElement)}
          />
        </label>`,
    )}
    <label>
      <span class="muted">RapidS</span>
      <input type="checkbox" .checked=${settings.sampling === 'rapids'} @change=${setSampling} />
    </label>
  </div>`;
}
