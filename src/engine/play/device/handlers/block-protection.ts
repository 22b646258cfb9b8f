// What keeps a program or erase out of a standard part's array: the BP bits, and the locks of single blocks.
import { type Bit, bitAt, common, or, placed } from '../../../../analysis/bit.ts';
import { possibleSettings, protectsAny, RANGE_ROLES } from '../../../../analysis/guards.ts';
import { Reason } from '../../../../analysis/reasons.ts';
import type { AddressRange } from '../../../../parts/protection.ts';
import { UNKNOWN_BYTE } from '../../../../signal/byte.ts';
import { HIGH, LOW, UNKNOWN } from '../../../../signal/signal.ts';
import type { Chip } from '../chip.ts';
import type { Decision } from '../decision.ts';
import type { Handler, Request } from '../handler.ts';
import { asRead } from '../register-bank.ts';

const FREEZE_BIT = 1;

/** True when the target is known to be protected. With an X in its address, it could lie anywhere. */
export function refuseIfProtected(chip: Chip, target: AddressRange | undefined, decision: Decision): boolean {
  const { part, registers, locks } = chip;
  const { blockProtection } = registers;
  const isOpenToDoubt = part.protection ? chip.presumed(blockProtection) : blockProtection.value;
  if (isOpenToDoubt !== LOW) decision.doubt(Reason.protectionUnknown);
  if (isOpenToDoubt !== LOW || !part.protection) return decision.refused;

  const aim = target ?? { address: 0, length: part.size };
  const settings = possibleSettings(registers.bit);
  const byBits = protectsAny(part, settings, aim);
  const lock = locks?.over(aim) ?? { value: registers.find('use-locks') ? UNKNOWN : LOW, cause: -1 };
  const selector = registers.find('use-locks')?.value;
  const guards: Bit[] =
    selector === undefined
      ? [or(byBits, lock.value)]
      : [[byBits], [lock.value], [byBits, lock.value]][selector];
  const guard = common(guards);
  if (guard === LOW) return decision.refused;
  if (guard === UNKNOWN || !target) {
    decision.doubt(Reason.protectionUnknown);
  } else if (byBits === HIGH && selector !== HIGH) {
    const causes = RANGE_ROLES.map((role) =>
      registers.bit(role) === HIGH ? (registers.find(role)?.cause ?? -1) : -1,
    );
    decision.refuse(Reason.rangeProtected, Math.max(...causes), settings[0]);
  } else {
    decision.refuse(Reason.blockLocked, lock.cause);
  }
  return decision.refused;
}

function setLock(value: Bit): Handler {
  return {
    bytesWanted: 1,
    execute(chip: Chip, request: Request, decision: Decision): void {
      const { command, address, addressUnknown, data, transaction } = request;
      const { locks, registers } = chip;
      if (!command.needsWel) registers.wel.set(LOW, transaction, false);
      if (!locks) {
        registers.blockProtection.set(UNKNOWN, transaction);
        return decision.doubt(Reason.unmodelled);
      }
      const block =
        command.addressBytes === 0 || addressUnknown !== 0 ? null : locks.blockAt(address).address;
      const frozenBy = block === null ? undefined : locks.frozen.get(block);
      if (frozenBy !== undefined) return decision.refuse(Reason.lockFrozen, frozenBy);
      locks.set(request, block, data.length > 0 ? bitAt(data[0], 0) : value, decision.sure);
      if (block !== null && decision.sure && data.length > 0 && bitAt(data[0], FREEZE_BIT) === HIGH)
        locks.frozen.set(block, transaction);
    },
  };
}

export const lock = setLock(HIGH);
export const unlock = setLock(LOW);

export const readLock: Handler = {
  reply({ locks }, address) {
    if (!locks) return UNKNOWN_BYTE;
    const locked = placed(asRead(locks.rule, locks.at(address).value), 0);
    const isFrozen = locks.frozen.has(locks.blockAt(address).address);
    // Where 0 means locked, no source gives the other bits.
    return locks.rule.inverted ? locked | (UNKNOWN_BYTE & 0xfe00) : locked | (Number(isFrozen) << FREEZE_BIT);
  },
  learn({ locks, setting, around }, request) {
    if (!locks || !setting.soTrusted || !around.frame.answered || around.frame.unproven) return;
    const seen = asRead(locks.rule, bitAt(request.data[0], 0));
    if (seen !== UNKNOWN && seen !== locks.at(request.address).value)
      locks.set(request, request.address, seen);
  },
};
