import { Reason } from '../../../../analysis/reasons.ts';
import { limitsFor } from '../../../../parts/part.ts';
import { HIGH, LOW } from '../../../../signal/signal.ts';
import type { Picoseconds } from '../../../../signal/time.ts';
import type { Chip } from '../chip.ts';
import type { Handler } from '../handler.ts';
import { unmodelledRead } from './reads.ts';

export const powerDown: Handler = {
  execute(chip, { time, transaction }, { sure }) {
    chip.registers.asleep.set(HIGH, transaction, sure);
    chip.wait = { symbol: 'tEDPD', since: time, cause: transaction, sure };
  },
};

export const wake: Handler = {
  ...unmodelledRead,
  execute(chip, { command, data, time, transaction }, decision) {
    const { asleep } = chip.registers;
    if (chip.presumed(asleep) !== LOW) {
      chip.wait = {
        symbol: 'tRDPD',
        since: time,
        cause: transaction,
        sure: decision.sure && asleep.value === HIGH,
        limit: data.length > 0 ? limitsFor(command, chip.part, chip.setting.limits).tRDPD : undefined,
      };
      decision.remark(Reason.done, asleep.cause);
    } else if (asleep.value === LOW) {
      decision.remark(Reason.alreadyAwake);
    }
    asleep.set(LOW, transaction, decision.sure);
  },
};

/** For a part that any pulse of CS wakes. A frame in that pulse goes unheard. */
export function wakeBySelect(chip: Chip, time: Picoseconds): void {
  const { asleep } = chip.registers;
  const { frame } = chip.around;
  const isOwnFrame = chip.wait?.symbol === 'tEDPD' && chip.wait.since === time;
  if (isOwnFrame || chip.presumed(asleep) === LOW) return;
  const cause = frame.end === time ? frame.index - 1 : asleep.cause;
  chip.wait = { symbol: 'tRDPD', since: time, cause, sure: asleep.value === HIGH };
  asleep.set(LOW, cause);
  chip.checkpoint(time);
}
