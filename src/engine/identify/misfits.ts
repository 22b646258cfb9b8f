// What the frames show against the default part, before any of them is played.
import { commandsByOpcode } from '../../analysis/query/command-table.ts';
import { isWayOut } from '../../parts/any-flash.ts';
import { hasLengthOf, layoutOf } from '../../parts/layout.ts';
import type { Part } from '../../parts/part.ts';
import { changesIn } from '../../signal/search.ts';
import type { PinName, Trace } from '../../signal/trace.ts';
import type { Samples } from '../clean/clean.ts';
import type { Misfit } from './reading.ts';
import { isHoldSteady, isSound, soundFrames } from './sound-frames.ts';

/** The datasheets allow an input this far above the supply, and count this share of it as high. */
const OVERSHOOT_VOLTS = 0.4;
const HIGH_SHARE = 0.7;
const READ = 0x03;

/** The high level of a pin that the host drives, if the part's supply cannot go with it. */
export function levelOutsideSupply(
  { analog }: Trace,
  { supply }: Part,
): { pin: PinName; volts: number } | undefined {
  if (!supply) return undefined;
  return (['cs', 'sck', 'si'] as const)
    .flatMap((pin) => (analog?.[pin] ? { pin, volts: analog[pin].high } : []))
    .filter(({ pin, volts }) => volts > (analog?.[pin]?.low ?? 0))
    .find(({ volts }) => volts > supply.max + OVERSHOOT_VOLTS || volts < HIGH_SHARE * supply.min);
}

/** Whether the chip answers 03h a byte early, and is never erased. */
function takesTwoAddressBytes(samples: Samples): boolean {
  const { frames, trace, isIdleOutputNoisy } = samples;
  const { so } = trace.pins;
  if (!so || isIdleOutputNoisy) return false;
  const reads = soundFrames(
    samples,
    (frame) => frames.opcode[frame] === READ && !frames.isWide(frame) && frames.clocks(frame) >= 32,
  );
  const changesInByte = (frame: number, byte: number): number =>
    changesIn(so, frames.riseTime(frame, 8 * byte - 1), frames.riseTime(frame, 8 * byte + 7));
  const early = reads.filter(
    (frame) => changesInByte(frame, 3) > 1 && changesInByte(frame, 1) + changesInByte(frame, 2) === 0,
  );
  const isErase = (frame: number): boolean => frames.command(frame)?.action === 'erase';
  return early.length > reads.length / 4 && soundFrames(samples, isErase).length === 0;
}

function misfitOfFrame({ frames, trace }: Samples, frame: number, part: Part): Misfit | undefined {
  const command = frames.command(frame);
  if (!command) return undefined;
  const { opcode } = command;
  // Boot code tries the ways out of QPI mode on any chip.
  if (frames.isQpi(frame)) return isWayOut(opcode) ? undefined : { kind: 'command', opcode };
  const own = commandsByOpcode(part)[opcode];
  const { si, so } = trace.pins;
  const end = frames.end(frame) - 1;
  if (own?.action === 'wake') {
    // Other makers' chips send a device ID after three more bytes.
    const isAnswered =
      so !== undefined && frames.clocks(frame) >= 40 && changesIn(so, frames.riseTime(frame, 31), end) > 0;
    return isAnswered
      ? { kind: 'reply', opcode }
      : frames.clocks(frame) >= 40
        ? { kind: 'command', opcode }
        : undefined;
  }
  if (!own || !hasLengthOf(own, frames.clocks(frame))) return { kind: 'command', opcode };
  if (!si || !['read-array', 'program', 'erase'].includes(own.action) || own.addressBytes === 0)
    return undefined;
  const address = [8, 16, 24].reduce((high, clock) => (high << 8) | frames.byte(si, frame, clock), 0);
  const bytes = own.data === 'out' ? ((frames.clocks(frame) - layoutOf(own).data) * own.dataLanes) >> 3 : 1;
  return address + bytes > part.size ? { kind: 'address', address: Math.max(address, part.size) } : undefined;
}

/** The first sign that the host was written for another chip than `part`. */
export function misfitOf(samples: Samples, part: Part): Misfit | undefined {
  const { frames, trace } = samples;
  if (takesTwoAddressBytes(samples)) return { kind: 'two-address-bytes' };
  for (let frame = 0; frame < frames.count; frame++) {
    const misfit = isSound(samples, frame) && misfitOfFrame(samples, frame, part);
    if (misfit && isHoldSteady(samples, frame)) return misfit;
  }
  const level = levelOutsideSupply(trace, part);
  return level && { kind: 'supply', volts: level.volts };
}
