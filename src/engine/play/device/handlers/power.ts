import { Reason } from '../../../../analysis/reasons.ts';
import { limitsFor } from '../../../../parts/part.ts';
import { HIGH, LOW } from '../../../../signal/signal.ts';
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
