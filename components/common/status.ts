import { html, type TemplateResult } from 'lit';
import type { Outcome, Severity, TimingResult } from '../../src/analysis/analysis.ts';
import { icon, type IconName } from './icons.ts';

type Status = Severity | Outcome | TimingResult['verdict'];

const LOOKS: Record<Status, readonly [IconName, tone: string]> = {
  error: ['cross', 'error'],
  warning: ['triangle', 'warning'],
  note: ['info', 'muted'],
  pass: ['tick', 'ok'],
  fail: ['cross', 'error'],
  inconclusive: ['question', 'warning'],
  unmeasured: ['dash', 'muted'],
  done: ['tick', 'ok'],
  ignored: ['triangle', 'warning'],
  aborted: ['cross', 'error'],
  unknown: ['question', 'muted'],
};

/** A verdict as a shape, words and a colour, so that colour never carries it alone. */
export function statusLabel(status: Status, text: string = status): TemplateResult {
  const [name, tone] = LOOKS[status];
  return html`<span class="status tone-${tone}">${icon(name)}<span>${text}</span></span>`;
}
