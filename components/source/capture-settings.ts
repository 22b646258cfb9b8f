import { html, nothing, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import type { Analysis } from '../../src/analysis/analysis.ts';
import { formatVolts } from '../../src/render/text.ts';
import { plural } from '../../src/signal/count.ts';
import type { CaptureSettings } from '../../src/worker/messages.ts';
import type { OpenCapture } from '../state/state.ts';
import { quantityField, SAMPLE_PERIOD, VOLTAGE } from './quantity-field.ts';

type OnChange = (change: CaptureSettings) => void;

const FILTER_CHOICES = [
  { label: 'Automatic', value: undefined },
  { label: 'On', value: true },
  { label: 'Off', value: false },
];

export function resolutionField(
  { settings }: OpenCapture,
  edition: unknown,
  onChange: OnChange,
): TemplateResult {
  return html`<label for="resolution">Resolution</label>
    ${quantityField({
      id: 'resolution',
      quantity: SAMPLE_PERIOD,
      value: settings.resolutionPs,
      edition,
      placeholder: 'Automatic',
      onInput: (resolutionPs) => onChange({ resolutionPs }),
    })}
    <p class="aside">The real sample period or rate, such as 10 ns or 100 MS/s.</p>`;
}

export function thresholdField(
  { settings, analysis }: OpenCapture,
  edition: unknown,
  onChange: OnChange,
): TemplateResult | typeof nothing {
  const used = Object.entries(analysis.trace.analog ?? {}).map(([pin, { threshold }]) =>
    `${pin.toUpperCase()} ${formatVolts(threshold)}`.replaceAll(' ', '\u00a0'),
  );
  if (used.length === 0) return nothing;
  return html`<label for="threshold">Threshold</label>
    ${quantityField({
      id: 'threshold',
      quantity: VOLTAGE,
      value: settings.thresholdVolts,
      edition,
      placeholder: 'Automatic',
      onInput: (thresholdVolts) => onChange({ thresholdVolts }),
    })}
    <p id="thresholds" class="aside">In use: ${used.join(', ')}</p>`;
}

function describeSpikes({ findings }: Analysis): string {
  const removed = findings.find(({ rule }) => rule === 'glitch-filter');
  if (removed)
    return removed.occurrences.start.length > 0
      ? `${plural(removed.count, 'spike')} removed`
      : 'No spike to remove';
  const seen = findings.find(({ rule }) => rule === 'glitch');
  return seen ? `${plural(seen.count, 'spike')} found` : 'No spike found';
}

export function glitchFilterField(
  analysis: Analysis,
  current: boolean | undefined,
  onChange: OnChange,
): TemplateResult {
  const choose = (event: Event): void =>
    onChange({ filterGlitches: FILTER_CHOICES[(event.target as HTMLSelectElement).selectedIndex].value });
  return html`<label for="glitch-filter">Glitch filter</label>
    <select
      id="glitch-filter"
      title="Decodes without spikes of one sample. Automatic does so if the replies show that the chip saw none. The file is not changed."
      aria-describedby="spikes"
      @change=${choose}
    >
      ${FILTER_CHOICES.map(({ label, value }) => html`<option .selected=${live(value === current)}>${label}</option>`)}
    </select>
    <p id="spikes" class="aside">${describeSpikes(analysis)}</p>`;
}
