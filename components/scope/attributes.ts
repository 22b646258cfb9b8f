import { parseStartState } from '../../src/analysis/start-state.ts';
import { type Limits, parseLimitOverrides } from '../../src/parts/limits.ts';
import { parseNamed, parsePins, parseResolution, parseThreshold } from '../../src/session/read-settings.ts';
import { InputError } from '../../src/signal/input-error.ts';
import type { CaptureSettings } from '../../src/worker/messages.ts';

export const CAPTURE_ATTRIBUTES = ['pins', 'state', 'resolution', 'threshold', 'glitchFilter'] as const;
type CaptureAttributes = Partial<Record<(typeof CAPTURE_ATTRIBUTES)[number], string>>;

/** An empty attribute counts as absent, and an error names the attribute. */
export function readAttribute<T>(
  name: string,
  text: string | undefined,
  parse: (text: string) => T,
): T | undefined {
  return text ? parseNamed(`The ${name} attribute`, text, parse) : undefined;
}

function parseFilter(text: string): boolean | undefined {
  if (text === 'on' || text === 'off') return text === 'on';
  if (text === 'auto') return undefined;
  throw new InputError(`write auto, on or off, not "${text}".`);
}

/** The attribute of a property. */
export function attributeName(property: string): string {
  return property.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
}

export function captureSettings({
  pins,
  state,
  resolution,
  threshold,
  glitchFilter,
}: CaptureAttributes): CaptureSettings {
  return {
    pins: readAttribute('pins', pins, parsePins),
    ...readAttribute('state', state, parseStartState),
    resolutionPs: readAttribute('resolution', resolution, parseResolution),
    thresholdVolts: readAttribute('threshold', threshold, parseThreshold),
    filterGlitches: readAttribute('glitch-filter', glitchFilter, parseFilter),
  };
}

export function limitsOf(attribute: string | undefined): Limits | undefined {
  return readAttribute('limits', attribute, (text) =>
    parseLimitOverrides(text.split(',').filter((one) => one.trim())),
  );
}
