import { and } from '../../../analysis/bit.ts';
import { Reason } from '../../../analysis/reasons.ts';
import type { Command } from '../../../parts/part.ts';
import { HIGH, LOW, UNKNOWN } from '../../../signal/signal.ts';
import type { Picoseconds } from '../../../signal/time.ts';
import type { Chip } from './chip.ts';
import type { Decision } from './decision.ts';

/** Checks, at a CS fall, the wait that the host owes the chip. It stays in force until it has been served. */
export function checkWait(chip: Chip, csFall: Picoseconds): void {
  const { wait } = chip;
  if (!wait) return;
  const meter = chip.around.meters[wait.symbol];
  meter.cause = wait.cause;
  meter.setLimit(wait.limit ?? chip.setting.limits[wait.symbol] ?? null);
  const tooSoon = meter.judge(csFall - wait.since) === 'fail';
  if (wait.sure) meter.measure(wait.since, csFall);
  if (!tooSoon) chip.wait = undefined;
}

function needsFullPower({ needsWel, action }: Command): boolean {
  return needsWel || action === 'write-enable' || action === 'write-disable' || action === 'power-down';
}

export function needsQuadEnable({ dataLanes, opcodeLanes }: Command): boolean {
  return dataLanes === 4 && opcodeLanes === 1;
}

/** Where a reply is captured, that settles a QE bit that is not known. */
function refuseIfQuadDisabled({ registers, setting }: Chip, command: Command, decision: Decision): boolean {
  if (!needsQuadEnable(command) || setting.ignoresQuadEnable) return false;
  const { value, cause } = registers.quadEnable;
  if (value === LOW) decision.refuse(Reason.quadDisabled, cause);
  else if (value === UNKNOWN && cause >= 0 && !setting.soCaptured) decision.doubt(Reason.quadUnknown, cause);
  return decision.refused;
}

/** Decides whether the chip hears a command at all, when its opcode is complete at `time`. */
export function admit(chip: Chip, command: Command, time: Picoseconds, decision: Decision): void {
  const { registers, operations, wait } = chip;
  if (!chip.powered) return decision.refuse(Reason.unpowered);
  if (wait) decision.doubt(Reason.tooSoon, wait.cause, chip.around.frame.start - wait.since);
  if (command.action !== 'wake' && wait?.symbol !== 'tEDPD') {
    const { asleep } = registers;
    if (decision.refuseIf(chip.presumed(asleep), Reason.asleep, Reason.sleepUnknown, asleep.cause)) return;
  }
  if (chip.poweredAt !== undefined && needsFullPower(command)) {
    const { start } = chip.around.frame;
    if (chip.around.meters.tPUW.measure(chip.poweredAt, start)) return decision.refuse(Reason.poweringUp);
    chip.poweredAt = undefined;
  }

  if (chip.setting.pollsEndBusy && !command.whileBusy && operations.running?.polled)
    operations.settle(chip.around.frame.start);
  const running = command.whileBusy ? undefined : operations.runningAt(time);
  if (running) {
    const busy = operations.busyAt(time);
    const doubt = operations.isLikelyBusyAt(time) ? Reason.probablyBusy : Reason.busyUnknown;
    decision.busyWith = running.transaction;
    if (decision.refuseIf(busy, Reason.busy, doubt, running.transaction, time - running.start)) return;
  }

  if (refuseIfQuadDisabled(chip, command, decision) || command.whileSuspended === 'always') return;
  const { programSuspended, eraseSuspended } = registers;
  for (const flag of command.whileSuspended === 'erase'
    ? [programSuspended]
    : [programSuspended, eraseSuspended]) {
    const isProgram = Number(flag === programSuspended);
    // Of other makers' chips it is known only that they do not start a second operation of the same kind.
    const isBarred = !registers.basic || command.action === (isProgram ? 'program' : 'erase');
    decision.refuseIf(
      and(chip.presumed(flag), isBarred ? HIGH : UNKNOWN),
      Reason.suspended,
      Reason.suspensionUnknown,
      flag.cause,
      isProgram,
    );
  }
}
