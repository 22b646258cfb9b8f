// The commands that change a chip's state, and neither its memory nor its protection.
import { type Command, supports } from '../parts/part.ts';
import type { Outcome } from './outcome.ts';
import type { ChipState } from './state.ts';

export function control(chip: ChipState, { kind }: Command, time: number): Outcome {
  const { part, registers } = chip;
  switch (kind) {
    case 'write-enable':
      chip.wel = true;
      break;
    case 'write-disable':
      [chip.wel, chip.nextWordAddress] = [false, undefined];
      break;
    case 'power-down':
      [chip.asleep, chip.deafUntil] = [true, time + part.limits.powerDown!];
      break;
    case 'clear-errors':
      registers.set({ P_ERR: 0, E_ERR: 0, PROTECTION_ERR: 0 });
      if (part.refusal?.staysBusy) chip.wel = false;
      break;
    case 'lock-registers':
      registers.set({ SRL: 1 });
      break;
    case 'enter-qpi':
    case 'leave-qpi':
      if (part.qpi!.needsQe && !registers.isSet('QE')) return 'quad-disabled';
      registers.set({ QPI: Number(kind === 'enter-qpi') });
      chip.deafUntil = time + (part.qpi!.settles ?? 0);
      break;
    case 'enter-4-byte':
    case 'leave-4-byte':
      registers.set({ ADS: Number(kind === 'enter-4-byte') });
      break;
    case 'suspend':
      suspend(chip, time);
      break;
    case 'resume':
      if (chip.timeLeft !== undefined) [chip.busyUntil, chip.timeLeft] = [time + chip.timeLeft, undefined];
      break;
    case 'reset':
      return reset(chip, time);
  }
  return 'done';
}

export function wake(chip: ChipState, time: number): Outcome {
  if (chip.asleep) chip.deafUntil = time + chip.part.limits.wake!;
  chip.asleep = false;
  return 'done';
}

/** A write that ends within the latency is not suspended. */
function suspend(chip: ChipState, time: number) {
  const stop = time + chip.part.limits.suspend! * chip.random.between(0.3, 0.95);
  if (stop < chip.busyUntil) [chip.timeLeft, chip.busyUntil] = [chip.busyUntil - stop, stop];
}

function reset(chip: ChipState, time: number): Outcome {
  if (supports(chip.part, 'reset-enable') && chip.previous !== 'reset-enable') return 'reset-disabled';
  chip.registers.reset();
  chip.protection.reset();
  [chip.wel, chip.deafUntil] = [false, time + chip.part.limits.reset!];
  return 'done';
}
