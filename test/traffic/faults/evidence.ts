// What the frames of a fault must show.
import type { Frame } from '../bus.ts';
import type { Outcome } from '../chip/outcome.ts';
import type { Random } from '../random.ts';
import type { Rig } from '../rig.ts';
import type { Setup } from '../setup.ts';

export function framesOf({ bus }: Rig, action: () => void) {
  const first = bus.frames.length;
  action();
  return bus.frames.slice(first);
}

export const having = (outcome: Outcome, frames: Frame[]) =>
  frames.some((frame) => frame.outcome === outcome) ? frames : undefined;

export const readsOf = (frames: Frame[]) => frames.filter(({ kind }) => kind === 'read');

const isPoll = ({ kind, opcode }: Frame) => kind === 'read-register' && (opcode === 0x05 || opcode === 0x70);

export const showsBusy = (frame: Frame) =>
  isPoll(frame) && frame.data.some((byte) => (frame.opcode === 0x70 ? byte < 0x80 : byte & 1));

export function pollsAtOnce({ habits }: Setup) {
  habits.sleepsBeforePolling = false;
  return habits.waiting !== 'maximum-time';
}

/** A first poll that comes after the write could have ended proves nothing by being ready. */
export function polledInTime({ part }: Rig, frames: Frame[], outcome: Outcome) {
  const index = frames.findIndex((frame) => frame.outcome === outcome);
  if (index < 0) return false;
  const [write, poll] = [frames[index], frames[index + 1]];
  const erases = Object.values(part.commands).filter(({ kind }) => kind === 'erase');
  const quickest =
    write.kind === 'erase' ? Math.min(...erases.map(({ busy }) => busy!.typical)) : part.byteProgram.typical;
  return isPoll(poll) && poll.end - write.end < quickest / 2;
}

export function oneBitError(random: Random, length: number) {
  const errors = new Array<number>(length).fill(0);
  errors[random.integer(0, length - 1)] = 1 << random.integer(0, 7);
  return errors;
}
