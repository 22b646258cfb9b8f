import { html, type TemplateResult } from 'lit';
import type { Analysis } from '../../src/analysis/analysis.ts';
import { plural } from '../../src/signal/count.ts';
import { renderHeadline } from '../common/answers.ts';
import { statusLabel } from '../common/status.ts';
import { shownName } from '../common/user-text.ts';
import type { SpiWaveform } from '../waveform/waveform.component.ts';
import type { Loaded } from './loader.ts';

function renderVerdict(analysis: Analysis): TemplateResult {
  const { part, partChoice, limits } = analysis;
  const custom = Object.values(limits).filter(({ source }) => source === 'user').length;
  const notes = [
    shownName(part.name) + (partChoice === 'chosen' ? '' : ` (${partChoice})`),
    ...(custom > 0 ? [plural(custom, 'user limit')] : []),
  ];
  return html`${renderHeadline(analysis)} <span class="muted">${notes.join(', ')}</span>`;
}

function renderStatus(loaded: Loaded | undefined): TemplateResult {
  if (!loaded) return html`<span class="muted">Loading…</span>`;
  return loaded.result ? renderVerdict(loaded.result.analysis) : statusLabel('unmeasured', 'No verdict');
}

function renderButton(text: string, label: string, run: (() => void) | undefined): TemplateResult {
  return html`<button class="quiet" title=${label} aria-label=${label} ?hidden=${!run} @click=${run}>
    ${text}
  </button>`;
}

/** The verdict and the buttons. Without `waveform` or `reset`, the buttons for that are hidden. */
export function renderBar(
  loaded: Loaded | undefined,
  waveform: SpiWaveform | undefined,
  reset: (() => void) | undefined,
): TemplateResult {
  return html`<div part="bar" class="bar">
    <div class="verdict" role="status">${renderStatus(loaded)}</div>
    ${renderButton('Reset', 'Reset the scenario', reset)}
    ${renderButton('−', 'Zoom out (Ctrl+wheel)', waveform && (() => waveform.zoomBy(1 / 2)))}
    ${renderButton('+', 'Zoom in (Ctrl+wheel)', waveform && (() => waveform.zoomBy(2)))}
    ${renderButton('Fit', 'Fit the whole trace', waveform && (() => waveform.fit()))}
  </div>`;
}
