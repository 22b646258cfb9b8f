import { HIGH, LOW, UNKNOWN } from '../../../signal/signal.ts';
import { and, type Bit, bitAt, equals, type Flag, not } from '../bit.ts';
import type { Chip } from '../chip.ts';
import type { Decision } from '../decision.ts';
import { type Handler, type Request, startOperation } from '../handler.ts';
import { Reason } from '../reasons.ts';
import { STATUS_1, STATUS_2 } from '../registers.ts';
import { possibleSectors } from './sectors.ts';

function setWel(value: Bit): Handler {
  return { execute: (chip, { transaction }, { sure }) => chip.registers.wel.set(value, transaction, sure) };
}

export const writeEnable = setWel(HIGH);
export const writeDisable = setWel(LOW);

function setProtection(value: Bit): Handler {
  return {
    execute(chip, request, decision) {
      const { sprl, protection } = chip.registers;
      if (decision.refuseIf(sprl.value, Reason.registersLocked, Reason.registersUnknown, sprl.cause)) return;
      for (const sector of possibleSectors(chip, request.address, request.addressUnknown)) {
        protection[sector].set(value, request.transaction, decision.sure);
      }
      startOperation(chip, request, decision.sure);
    },
  };
}

export const protectSector = setProtection(HIGH);
export const unprotectSector = setProtection(LOW);

/** WP as a status write with SPRL set sees it: unknown unless it was steady from tWPS before until tWPH after. */
function wpDuring(chip: Chip, { start, time }: Request): Bit {
  const level = chip.wpAt(time);
  const { wp, meters } = chip.around;
  if (chip.registers.sprl.value !== HIGH) return level;
  if (level === LOW) return wp.previous > start && meters.tWPH.measure(time, wp.previous) ? UNKNOWN : LOW;
  const late = wp.previous !== -Infinity && meters.tWPS.measure(wp.previous, start);
  const early = wp.levelAhead(0) === LOW && meters.tWPH.measure(time, wp.next);
  return late || early ? UNKNOWN : level;
}

const GLOBAL_BITS = 0x3c;

export const writeStatus1: Handler = {
  bytesWanted: 1,
  execute(chip, request, decision) {
    const { sprl, protection } = chip.registers;
    const { transaction, data } = request;
    const arrived = decision.sure;
    const hardLocked = and(sprl.value, not(wpDuring(chip, request)));
    if (decision.refuseIf(hardLocked, Reason.hardLocked, Reason.registersUnknown, sprl.cause)) return;

    const asksFor = (pattern: number): Bit =>
      equals(data[0] & GLOBAL_BITS, (data[0] >> 8) & GLOBAL_BITS, pattern);
    const heard = decision.sure;
    for (const [asked, value] of [
      [asksFor(0), LOW],
      [asksFor(GLOBAL_BITS), HIGH],
    ] as const) {
      const happens = and(asked, not(sprl.value));
      if (happens !== LOW)
        for (const flag of protection) flag.set(value, transaction, heard && happens === HIGH);
      if (happens === UNKNOWN)
        decision.doubt(asked === UNKNOWN ? Reason.unknownData : Reason.registersUnknown);
      const changes = protection.some((flag) => flag.value !== value);
      if (asked === HIGH && happens === LOW && changes) decision.remark(Reason.softLocked, sprl.cause);
    }
    // Only a set SPRL can refuse the write, so one that sets SPRL leaves it set either way.
    const lock = bitAt(data[0], STATUS_1.SPRL);
    sprl.set(lock, transaction, lock === HIGH ? arrived : heard);
    startOperation(chip, request, heard);
  },
};

export const writeStatus2: Handler = {
  bytesWanted: 1,
  execute(chip, request, { sure }) {
    const { rste, sle, frozen } = chip.registers;
    const { transaction, data } = request;
    rste.set(bitAt(data[0], STATUS_2.RSTE), transaction, sure);
    if (frozen.value !== HIGH)
      sle.set(and(bitAt(data[0], STATUS_2.SLE), not(frozen.value)), transaction, sure);
    startOperation(chip, request, sure);
  },
};

/** Whether the first data byte is not the one that the command must be confirmed with. */
export function lacksConfirmation({ command, data }: Request): Bit {
  return not(equals(data[0] & 0xff, data[0] >> 8, command.confirmation ?? data[0] & 0xff));
}

function refuseLockdown(chip: Chip, request: Request, decision: Decision): boolean {
  const { sle, frozen } = chip.registers;
  decision.refuseIf(frozen.value === HIGH ? HIGH : LOW, Reason.frozen, Reason.registersUnknown, frozen.cause);
  decision.refuseIf(not(sle.value), Reason.lockdownDisabled, Reason.registersUnknown, sle.cause);
  return decision.refuseIf(
    lacksConfirmation(request),
    Reason.badConfirmation,
    Reason.unknownData,
    -1,
    request.data[0] & 0xff,
  );
}

function setForGood(chip: Chip, request: Request, { sure }: Decision, flags: readonly Flag[]): void {
  const changing = flags.filter(({ value }) => value !== HIGH);
  for (const flag of changing) flag.set(HIGH, request.transaction, sure);
  startOperation(chip, request, sure, changing);
}

export const lockDown: Handler = {
  bytesWanted: 1,
  execute(chip, request, decision) {
    if (refuseLockdown(chip, request, decision)) return;
    const sectors = possibleSectors(chip, request.address, request.addressUnknown);
    setForGood(
      chip,
      request,
      decision,
      sectors.map((sector) => chip.registers.lockdown[sector]),
    );
  },
};

export const freeze: Handler = {
  bytesWanted: 1,
  execute(chip, request, decision) {
    const { address, addressUnknown, command, transaction } = request;
    const implemented = chip.part.size - 1;
    const required = (command.requiredAddress ?? address) & implemented;
    const isWrong = not(equals(address & implemented, addressUnknown & implemented, required));
    refuseLockdown(chip, request, decision);
    if (decision.refuseIf(isWrong, Reason.badFreezeAddress, Reason.doubtful)) return;
    chip.registers.sle.set(LOW, transaction, decision.sure);
    setForGood(chip, request, decision, [chip.registers.frozen]);
  },
};
