import { DEFAULT_PART } from '../../parts/catalog.ts';
import { GENERIC } from '../../parts/generic.ts';
import { layoutOf } from '../../parts/part.ts';
import { PinCursor } from '../../signal/pin-cursor.ts';
import { countUpTo, countUpToNear, levelAt } from '../../signal/search.ts';
import { FLOATING, HIGH, LOW, type Signal } from '../../signal/signal.ts';
import type { Trace } from '../../signal/trace.ts';

const READ_ID = 0x9f;
/** By opcode, the first data clock of each read that the 25 series has and the default part lacks. Else 0. */
const FOREIGN_DATA_CLOCK = new Uint16Array(256);
for (const row of GENERIC.commands) {
  if (row.data === 'out' && !DEFAULT_PART.commands.some(({ opcode }) => opcode === row.opcode))
    FOREIGN_DATA_CLOCK[row.opcode] = layoutOf(row).data;
}

/** What must be known about a trace before the pass can begin. */
export interface Survey {
  /** The most frequent believable reply to 9Fh, as three bytes. */
  readonly jedecId: readonly number[] | undefined;
  /** The first byte of every frame, and of every frame in which something drove SO. -1 for an unreadable one. */
  readonly opcodes: ReadonlySet<number>;
  readonly opcodesWithSo: ReadonlySet<number>;
  /** For each opcode, how often SO changed from the start of its frames to the start of the next ones. */
  readonly soChanges: Uint32Array;
  /** Reads that the default part lacks, and that the chip answered. */
  readonly foreignReads: ReadonlySet<number>;
  /** The chip replied in a frame with HOLD low throughout, so that pin does not hold it. */
  readonly answersWhileHeld: boolean;
}

/** Reads just the first bits of each frame. */
export function survey(trace: Trace): Survey {
  const { cs, sck, si, so, hold } = trace.pins;
  const lag = trace.resolution.ps === 0 ? 1 : 0;
  const [opcodes, opcodesWithSo] = [new Set<number>(), new Set<number>()];
  const votes = new Map<number, number>();
  const [siPin, soPin] = [new PinCursor(), new PinCursor()];
  if (si) siPin.load(si);
  if (so) soPin.load(so);
  const foreignReads = new Set<number>();
  let answersWhileHeld = false;
  let edge = 0;
  const soChanges = new Uint32Array(256);
  let latestOpcode = -1;
  let latestWithSo: number | undefined;
  let soCounted = 0;
  const countSoChanges = (upTo: number): void => {
    if (latestOpcode >= 0) soChanges[latestOpcode] += upTo - soCounted;
    soCounted = upTo;
  };

  /** The next `count` bits of a pin before `end`, or -1 when some are missing or not 0 or 1. */
  const readBits = (pin: PinCursor, count: number, end: number): number => {
    const { times, levels } = sck;
    let value = 0;
    let at = edge;
    for (let left = count; left > 0; at++) {
      const isMissing = at >= times.length || times[at] >= end;
      if (!isMissing && levels[at] !== HIGH) continue;
      if (!isMissing) pin.advanceTo(times[at] - lag);
      if (isMissing || pin.level > HIGH) {
        value = -1;
        break;
      }
      value = (value << 1) | pin.level;
      left--;
    }
    edge = at;
    return value;
  };

  for (let i = 0; i < cs.times.length; i++) {
    if (cs.levels[i] !== LOW) continue;
    const start = cs.times[i];
    const end = i + 1 < cs.times.length ? cs.times[i + 1] : trace.end;
    if (!(sck.times[edge] >= start)) edge = countUpToNear(sck.times, start - 1, edge);
    siPin.skipTo(start - lag);
    const opcode = readBits(siPin, 8, end);
    if (opcode !== latestOpcode || opcodes.size === 0) opcodes.add(opcode);
    soPin.skipTo(start);
    countSoChanges(soPin.index);
    latestOpcode = opcode;
    if (so && opcode !== latestWithSo && (soPin.level !== FLOATING || soPin.next < end))
      opcodesWithSo.add((latestWithSo = opcode));
    // Clocks are counted on from the opcode's last rise, at two edges each.
    const dataClock = opcode < 0 ? 0 : FOREIGN_DATA_CLOCK[opcode];
    if (dataClock > 0 && !foreignReads.has(opcode) && toggles(so, sck.times[edge + 2 * (dataClock - 8)], end))
      foreignReads.add(opcode);
    const heldThroughout = hold !== undefined && isLowThroughout(hold, start, end);
    if (heldThroughout && opcode >= 0) answersWhileHeld ||= toggles(so, sck.times[edge], end);
    if (opcode !== READ_ID || (!heldThroughout && isHeld(trace, start, end))) continue;
    const id = readBits(soPin, 24, end);
    // No maker has the code 00h or FFh: that is an idle line.
    if (id >> 16 > 0 && id >> 16 < 0xff) votes.set(id, (votes.get(id) ?? 0) + 1);
  }
  countSoChanges(soPin.times.length);
  const [winner] = [...votes].sort((a, b) => b[1] - a[1]);
  const jedecId = winner && [winner[0] >> 16, (winner[0] >> 8) & 0xff, winner[0] & 0xff];
  return { jedecId, opcodes, opcodesWithSo, soChanges, foreignReads, answersWhileHeld };
}

/** Whether a pin goes from 0 to 1 and from 1 to 0 within a span, as no idle or drifting line does. */
function toggles(pin: Signal | undefined, start: number | undefined, end: number): boolean {
  if (!pin || start === undefined) return false;
  const { times, levels } = pin;
  let seen = 0;
  let level = levelAt(pin, start - 1);
  for (let i = countUpTo(times, start - 1); i < times.length && times[i] < end && seen !== 3; i++) {
    if (levels[i] > HIGH || levels[i] === level) continue;
    if (level <= HIGH) seen |= 1 << levels[i];
    level = levels[i] as typeof LOW | typeof HIGH;
  }
  return seen === 3;
}

function isLowThroughout(pin: Signal, start: number, end: number): boolean {
  const changes = countUpTo(pin.times, start);
  return (changes === 0 ? pin.initial : pin.levels[changes - 1]) === LOW && !(pin.times[changes] < end);
}

function isHeld({ pins: { hold } }: Trace, start: number, end: number): boolean {
  if (!hold) return false;
  return levelAt(hold, start) === LOW || countUpTo(hold.times, start) !== countUpTo(hold.times, end - 1);
}
