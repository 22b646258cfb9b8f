import type { Analysis } from '../../src/analysis/analysis.ts';
import { confined, wholeView } from '../../src/render/viewport.ts';
import { InputError } from '../../src/signal/input-error.ts';
import { parseDuration } from '../../src/signal/time.ts';
import { firstSelection } from '../state/selection.ts';
import type { SpiWaveform } from '../waveform/waveform.component.ts';
import { readAttribute } from './attributes.ts';

function goTo(waveform: SpiWaveform, { findings, transactions, trace }: Analysis, view: string): void {
  if (view === 'all') return waveform.fit();
  const [, kind, name] = /^(finding|transaction)\s+(\S+)$/.exec(view) ?? [];
  if (kind === 'finding') {
    const index = findings.findIndex(({ rule }) => rule === name);
    if (index < 0) throw new InputError(`there is no finding of the rule "${name}".`);
    return waveform.showFinding(index);
  }
  if (kind === 'transaction') {
    if (/^\d+$/.test(name) && Number(name) < transactions.count)
      return waveform.showTransaction(Number(name));
    throw new InputError(
      `there is no transaction ${name}. The trace has ${transactions.count}, counted from 0.`,
    );
  }
  const [start, end, ...more] = view.split('..').map(parseDuration);
  if (start === undefined || end === undefined || start >= end || more.length > 0)
    throw new InputError(`write all, 1us..2.5us, transaction 2 or finding tDS, not "${view}".`);
  waveform.view = confined({ start, end }, trace);
}

/** Takes the waveform to where the view attribute says. If that throws, it is left at the default view. */
export function applyView(waveform: SpiWaveform, analysis: Analysis, view: string | undefined): void {
  const first = firstSelection(analysis);
  if (first.finding !== null) waveform.showFinding(first.finding);
  else waveform.fit();
  readAttribute('view', view?.trim(), (text) => goTo(waveform, analysis, text));
}

/** After an edit the view stays, unless it showed everything or has nothing left to show. */
export function showEdited(waveform: SpiWaveform, before: Analysis, after: Analysis): void {
  const { start, end } = waveform.view;
  const whole = wholeView(before.trace);
  waveform.analysis = after;
  if (end - start >= whole.end - whole.start || start >= after.trace.end) waveform.fit();
}
