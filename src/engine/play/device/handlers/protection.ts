import { and, type Bit, bitAt, equals, not } from '../../../../analysis/bit.ts';
import { STATUS_1, STATUS_2 } from '../../../../analysis/history.ts';
import { Reason } from '../../../../analysis/reasons.ts';
import { HIGH, LOW, UNKNOWN } from '../../../../signal/signal.ts';
import type { Chip } from '../chip.ts';
import { type Handler, type Request, startOperation } from '../handler.ts';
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
export function wpDuring(chip: Chip, { start, time }: Request): Bit {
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
  execute(chip, request, decision) {
    const { rste, sle, frozen } = chip.registers;
    const { transaction, data } = request;
    const { sure } = decision;
    if (and(frozen.value, bitAt(data[0], STATUS_2.SLE)) === HIGH)
      decision.remark(Reason.lockdownStaysOff, frozen.cause);
    rste.set(bitAt(data[0], STATUS_2.RSTE), transaction, sure);
    if (frozen.value !== HIGH)
      sle.set(and(bitAt(data[0], STATUS_2.SLE), not(frozen.value)), transaction, sure);
    startOperation(chip, request, sure);
  },
};
