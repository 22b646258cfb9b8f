export const LOW = 0;
export const HIGH = 1;
/** X: driven, but not to a level that anyone can rely on. */
export const UNKNOWN = 2;
/** Z: nothing drives the pin. */
export const FLOATING = 3;
export type Level = typeof LOW | typeof HIGH | typeof UNKNOWN | typeof FLOATING;

/** A four-state signal. Times rise strictly, and each level differs from the one before it. */
export interface Signal {
  readonly initial: Level;
  readonly times: Float64Array;
  readonly levels: Uint8Array;
}

export function constantSignal(level: Level): Signal {
  return { initial: level, times: new Float64Array(0), levels: new Uint8Array(0) };
}

/** X and Z stay as they are. */
export function inverse({ initial, times, levels }: Signal): Signal {
  const flip = (level: number): Level => (level === LOW ? HIGH : level === HIGH ? LOW : (level as Level));
  return { initial: flip(initial), times, levels: levels.map(flip) };
}

/** Whether the signal is 0 or 1 throughout. */
export function isTwoState({ initial, levels }: Signal): boolean {
  // X and Z share a bit, so many levels can be looked at in one step.
  const words = new DataView(levels.buffer, levels.byteOffset, levels.length);
  let seen: number = initial;
  let at = 0;
  for (; at + 8 <= levels.length; at += 8) seen |= words.getInt32(at, true) | words.getInt32(at + 4, true);
  for (; at < levels.length; at++) seen |= levels[at];
  return (seen & (UNKNOWN * 0x01010101)) === 0;
}
