import type { Analysis } from '../../src/engine/analysis.ts';
import { type Limits, parseLimitOverrides } from '../../src/parts/limits.ts';
import { confined } from '../../src/render/viewport.ts';
import { parseNamed, parsePins, parseResolution, parseThreshold } from '../../src/session/read-settings.ts';
import { InputError } from '../../src/signal/input-error.ts';
import { parseDuration } from '../../src/signal/time.ts';
import type { CaptureSettings } from '../../src/worker/messages.ts';
import { firstSelection } from '../state/selection.ts';
import type { SpiWaveform } from '../waveform/waveform.component.ts';

export const CAPTURE_ATTRIBUTES = ['pins', 'state', 'resolution', 'threshold'] as const;
type CaptureAttributes = Partial<Record<(typeof CAPTURE_ATTRIBUTES)[number], string>>;

/** An empty attribute counts as absent, and an error names the attribute. */
function read<T>(name: string, text: string | undefined, parse: (text: string) => T): T | undefined {
  return text ? parseNamed(`The ${name} attribute`, text, parse) : undefined;
}

function parseState(text: string): CaptureSettings['state'] {
  if (text === 'unknown' || text === 'power-up') return text;
  throw new InputError(`write unknown or power-up, not "${text}".`);
}

export function captureSettings({ pins, state, resolution, threshold }: CaptureAttributes): CaptureSettings {
  return {
    pins: read('pins', pins, parsePins),
    state: read('state', state, parseState),
    resolutionPs: read('resolution', resolution, parseResolution),
    thresholdVolts: read('threshold', threshold, parseThreshold),
  };
}

export function limitsOf(attribute: string | undefined): Limits | undefined {
  return read('limits', attribute, (text) =>
    parseLimitOverrides(text.split(',').filter((one) => one.trim())),
  );
}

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
  read('view', view?.trim(), (text) => goTo(waveform, analysis, text));
}
