// An instrument's settings change shape between releases, so each value is taken where it is found.

/** Undefined if the text is no JSON. */
export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

export function field(value: unknown, ...path: string[]): unknown {
  return path.reduce((outer, key) => (outer as Record<string, unknown> | null | undefined)?.[key], value);
}

export function listAt(value: unknown, ...path: string[]): unknown[] {
  const list = field(value, ...path);
  return Array.isArray(list) ? list : [];
}
