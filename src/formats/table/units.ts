const PREFIXES: Partial<Record<string, number>> = {
  '': 0,
  m: -3,
  milli: -3,
  u: -6,
  µ: -6,
  μ: -6,
  micro: -6,
  n: -9,
  nano: -9,
  p: -12,
  pico: -12,
  f: -15,
  femto: -15,
};

/** Reads a unit as a power of ten of its base unit. Undefined when the text is no such unit. */
export type UnitReader = (text: string) => number | undefined;

function unitReader(pattern: RegExp): UnitReader {
  return (text) => {
    const prefix = pattern.exec(text.trim().toLowerCase())?.[1];
    return prefix !== undefined && Object.hasOwn(PREFIXES, prefix) ? PREFIXES[prefix] : undefined;
  };
}

export const timeUnit = unitReader(/^(\S*?)(?:s|secs?|seconds?)$/);
export const voltUnit = unitReader(/^(m?|milli|[uµμ])(?:v|volts?)(?: ?dc)?$/);

/** "Time [s]", "CH 1 (V)", "time_ns", "t/µs" and "Time in ms" as a name and a unit. */
export function splitUnit(label: string, read: UnitReader): { name: string; unit?: number } {
  // Chinese and Japanese keyboards type full-width brackets.
  const text = label.replaceAll('（', '(').replaceAll('）', ')');
  const match = /^(.*?)\s*[[(]([^[(]*)[\])]$/.exec(text) ?? /^(.+?)(?: in |[\s_/,]+)([^\s_/,]+)$/.exec(text);
  const unit = match ? read(match[2]) : undefined;
  return match && unit !== undefined ? { name: match[1], unit } : { name: label };
}
