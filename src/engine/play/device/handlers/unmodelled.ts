import { Reason } from '../../../../analysis/reasons.ts';
import type { Effect } from '../../../../parts/part.ts';
import { HIGH, LOW, UNKNOWN } from '../../../../signal/signal.ts';
import type { Chip } from '../chip.ts';
import { type Handler, type Request, startOperation } from '../handler.ts';
import type { Stamp } from '../memory.ts';

type Change = (chip: Chip, request: Request) => void;

/** The array and the registers are safe only while writes are not enabled. */
export function changeAnything(chip: Chip, stamp: Stamp): void {
  const { wel, blockProtection, volatileWrite } = chip.registers;
  const { time, transaction } = stamp;
  const mayWrite = chip.presumed(wel) !== LOW;
  if (mayWrite) chip.array.fill(stamp, 'lost', 0, chip.array.size);
  if (mayWrite || chip.presumed(volatileWrite) !== LOW) chip.registers.loseSettings(transaction);
  chip.lastWrite = undefined;
  chip.abandonOperations(time, transaction, false);
  chip.operations.start({ symbol: undefined, transaction, start: time, sure: false });
  // A profile's table has its ways to set WEL and to unlock, but a partial one may lack them.
  if (chip.part.protection && !mayWrite) return;
  blockProtection.set(UNKNOWN, transaction);
  wel.set(UNKNOWN, wel.value === HIGH ? transaction : -1);
}

const CHANGES: Readonly<Record<Effect, Change | undefined>> = {
  nothing: undefined,
  protection({ registers }, { transaction }) {
    registers.blockProtection.set(UNKNOWN, transaction);
    registers.wel.set(LOW, transaction, false);
  },
  'other-memory'(chip, request) {
    chip.lastWrite = undefined;
    startOperation(chip, request, false);
  },
  'read-wrap': ({ registers }, { transaction }) => registers.readWrap.set(UNKNOWN, transaction),
  anything: changeAnything,
};

export const unmodelledWrite: Handler = {
  execute(chip, request, decision) {
    CHANGES[request.command.effect ?? 'anything']?.(chip, request);
    decision.doubt(Reason.unmodelled);
  },
};
