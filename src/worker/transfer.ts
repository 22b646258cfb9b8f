/** Smaller buffers are copied. That costs nothing, and leaves constants that modules share usable. */
const MIN_BYTES = 1 << 16;

/** The large buffers behind the typed arrays anywhere in `value`, each once. */
export function transferablesOf(value: unknown): ArrayBuffer[] {
  const buffers = new Set<ArrayBuffer>();
  const seen = new Set<object>();
  const visit = (item: unknown): void => {
    if (typeof item !== 'object' || item === null || seen.has(item)) return;
    seen.add(item);
    if (!ArrayBuffer.isView(item))
      (item instanceof Map ? [...item.values()] : Object.values(item)).forEach(visit);
    else if (item.buffer instanceof ArrayBuffer && item.buffer.byteLength >= MIN_BYTES)
      buffers.add(item.buffer);
  };
  visit(value);
  return [...buffers];
}
