import { FLOATING, HIGH, LOW } from '../../signal/signal.ts';
import type { Trace } from '../../signal/trace.ts';
import { countUpTo, levelAt } from '../../signal/search.ts';
import { PinCursor } from './pin-cursor.ts';

const READ_ID = 0x9f;

/** What must be known about a trace before the pass can begin. */
export interface Survey {
  /** The most frequent believable reply to 9Fh, as three bytes. */
  readonly jedecId: readonly number[] | undefined;
  /** The first byte of every frame, and of every frame in which something drove SO. -1 for an unreadable one. */
  readonly opcodes: ReadonlySet<number>;
  readonly opcodesWithSo: ReadonlySet<number>;
}

/** Reads just the first bits of each frame. */
export function survey(trace: Trace): Survey {
  const { cs, sck, si, so } = trace.pins;
  const lag = trace.resolution.ps === 0 ? 1 : 0;
  const [opcodes, opcodesWithSo] = [new Set<number>(), new Set<number>()];
  const votes = new Map<number, number>();
  const [siPin, soPin] = [new PinCursor(), new PinCursor()];
  if (si) siPin.load(si);
  if (so) soPin.load(so);
  let edge = 0;

  /** The next `count` bits of a pin before `end`, or -1 when some are missing or not 0 or 1. */
  const readBits = (pin: PinCursor, count: number, end: number): number => {
    let value = 0;
    for (let left = count; left > 0; edge++) {
      if (edge >= sck.times.length || sck.times[edge] >= end) return -1;
      if (sck.levels[edge] !== HIGH) continue;
      pin.advanceTo(sck.times[edge] - lag);
      if (pin.level > HIGH) return -1;
      value = value * 2 + pin.level;
      left--;
    }
    return value;
  };

  for (let i = 0; i < cs.times.length; i++) {
    if (cs.levels[i] !== LOW) continue;
    const start = cs.times[i];
    const end = i + 1 < cs.times.length ? cs.times[i + 1] : trace.end;
    if (!(sck.times[edge] >= start)) edge = skipTo(sck.times, edge, start);
    const opcode = readBits(siPin, 8, end);
    opcodes.add(opcode);
    soPin.advanceTo(start);
    if (so && (soPin.level !== FLOATING || soPin.next < end)) opcodesWithSo.add(opcode);
    if (opcode !== READ_ID || isHeld(trace, start, end)) continue;
    const id = readBits(soPin, 24, end);
    // No maker has the code 00h or FFh: that is an idle line.
    if (id >> 16 > 0 && id >> 16 < 0xff) votes.set(id, (votes.get(id) ?? 0) + 1);
  }
  const [winner] = [...votes].sort((a, b) => b[1] - a[1]);
  const jedecId = winner && [winner[0] >> 16, (winner[0] >> 8) & 0xff, winner[0] & 0xff];
  return { jedecId, opcodes, opcodesWithSo };
}

/** The first edge at or after `time`. It is usually near, so the search starts small. */
function skipTo(times: Float64Array, from: number, time: number): number {
  let reach = 32;
  while (from + reach < times.length && times[from + reach] < time) reach *= 4;
  return countUpTo(times, time - 1, from, Math.min(from + reach, times.length));
}

function isHeld({ pins: { hold } }: Trace, start: number, end: number): boolean {
  if (!hold) return false;
  return levelAt(hold, start) === LOW || countUpTo(hold.times, start) !== countUpTo(hold.times, end - 1);
}
