import { html, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import { START_MODES, type StartMode, type StartState } from '../../src/analysis/options.ts';
import type { CaptureSettings } from '../../src/worker/messages.ts';

const STATES: Record<StartState, { label: string; meaning: string; ofModes: string }> = {
  unknown: {
    label: 'Unknown',
    meaning: 'Memory and status are learned from what the chip answers.',
    ofModes: 'A mode that is not ticked is inferred where the traffic shows it.',
  },
  'power-up': {
    label: 'Power-up',
    meaning: 'The chip is taken to be new, blank and just powered.',
    ofModes: 'A mode that is not ticked is off.',
  },
};

const MODES: Record<StartMode, { label: string; excludes?: StartMode }> = {
  asleep: { label: 'Deep power-down', excludes: 'continuous-read' },
  'continuous-read': { label: 'Continuous read', excludes: 'asleep' },
  qpi: { label: 'QPI' },
  '4-byte': { label: '4-byte addresses' },
};

/** What the chip is taken to be when the capture begins. */
export function startStateFields(
  { state = 'unknown', modes = [] }: CaptureSettings,
  onChange: (change: CaptureSettings) => void,
): TemplateResult {
  const choose = (event: Event): void =>
    onChange({ state: (event.target as HTMLSelectElement).value as StartState });
  const toggle = (mode: StartMode): void => {
    const others = modes.filter((other) => other !== mode && other !== MODES[mode].excludes);
    onChange({ modes: modes.includes(mode) ? others : [...others, mode] });
  };
  return html`<label for="state">Start state</label>
    <select id="state" aria-describedby="meaning" @change=${choose}>
      ${Object.entries(STATES).map(
        ([id, { label }]) => html`<option value=${id} .selected=${live(id === state)}>${label}</option>`,
      )}
    </select>
    <p id="meaning" class="aside">${STATES[state].meaning}</p>
    <span id="modes-label">Already in</span>
    <div id="modes" role="group" aria-labelledby="modes-label" aria-describedby="modes-meaning">
      ${START_MODES.map(
        (mode) =>
          html`<label class="tick">
            <input
              type="checkbox"
              value=${mode}
              .checked=${live(modes.includes(mode))}
              @change=${() => toggle(mode)}
            />
            ${MODES[mode].label}
          </label>`,
      )}
    </div>
    <p id="modes-meaning" class="aside">${STATES[state].ofModes}</p>`;
}
