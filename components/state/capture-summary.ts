import { PIN_NAMES } from '../../src/signal/trace.ts';
import type { CaptureSummary } from '../../src/worker/messages.ts';

/**
 * A change of one pin names them all to the reader, so that no other moves. The reader then looks for nothing,
 * so what it found the first time is carried over.
 */
export function carrySummary(before: CaptureSummary, after: CaptureSummary): CaptureSummary {
  const unchanged = PIN_NAMES.filter((pin) => before.pins[pin] === after.pins[pin]);
  const kept = unchanged.map((pin) => [pin, before.pinReasons[pin]] as const);
  const knownSelects = [before.pins.cs ?? '', ...before.otherSelects];
  const isSameBus = unchanged.includes('sck') && knownSelects.includes(after.pins.cs ?? '');
  const selects = new Set([...(isSameBus ? knownSelects : []), ...after.otherSelects]);
  for (const name of Object.values(after.pins)) selects.delete(name);
  return {
    ...after,
    pinReasons: { ...after.pinReasons, ...Object.fromEntries(kept) },
    otherSelects: [...selects],
  };
}
