import { type Bit, bitAt, common, or } from '../../../../analysis/bit.ts';
import { holds, lockConditionsOf, termOf, WP_PIN } from '../../../../analysis/guards.ts';
import { Reason } from '../../../../analysis/reasons.ts';
import type { BitValues, Condition } from '../../../../parts/registers.ts';
import { differingBits, type FuzzyByte } from '../../../../signal/byte.ts';
import { HIGH, LOW, UNKNOWN } from '../../../../signal/signal.ts';
import type { Chip } from '../chip.ts';
import type { Decision } from '../decision.ts';
import type { Flag } from '../flag.ts';
import type { Handler, Request } from '../handler.ts';
import { asRead, type Cell, type RegisterBank } from '../register-bank.ts';
import { releaseIfCleared } from './errors.ts';
import { wpDuring } from './protection.ts';

interface Lock {
  readonly value: Bit;
  readonly condition?: Condition;
}

/** WP is looked at, and timed, only where it can matter. */
function lockOf(chip: Chip, request: Request, { register }: RegisterBank): Lock {
  const { registers, setting } = chip;
  const withWp =
    (level: Bit) =>
    (name: string): Bit =>
      name === WP_PIN ? level : name === 'qpi' ? chip.presumed(registers.qpi) : registers.bit(name);
  let lock: Lock = { value: LOW };
  for (const condition of register.lockedBy ?? []) {
    const open = holds(condition, withWp(UNKNOWN));
    const asksWp =
      open === UNKNOWN && setting.wpCaptured && condition.some((text) => termOf(text).name === WP_PIN);
    const value = asksWp ? holds(condition, withWp(wpDuring(chip, request))) : open;
    if (value === HIGH) return { value, condition };
    lock = { value: or(lock.value, value) };
  }
  return lock;
}

function valueAfter({ bit, flag, position }: Cell, byte: FuzzyByte): Bit {
  const sent = asRead(bit, bitAt(byte, position));
  if (bit.kind === 'once') return or(flag.value, sent);
  return bit.mayBeFixed && sent !== asRead(bit, bit.initial ?? UNKNOWN) ? UNKNOWN : sent;
}

/** Each flag that a write gives a value. */
type Changes = Map<Flag, Bit>;

function change(changes: Changes, { flag, stored }: Cell, value: Bit, isVolatile: Bit): void {
  changes.set(flag, value);
  if (stored && isVolatile !== HIGH)
    changes.set(stored, isVolatile === LOW || stored.value === value ? value : UNKNOWN);
}

function cellsNamed({ registers }: Chip, values: BitValues = {}): [Cell, Bit][] {
  return Object.entries(values).flatMap(([name, value]) =>
    registers.cells
      .filter(({ flag }) => flag === registers.find(name))
      .map((cell): [Cell, Bit] => [cell, value ?? common([cell.flag.value, LOW])]),
  );
}

/** True when every register that it is aimed at is locked. */
function refuseIfLocked(chip: Chip, locks: readonly Lock[], decision: Decision): boolean {
  const { registers, part } = chip;
  const [{ condition }] = locks;
  if (locks.some(({ value }) => value === UNKNOWN)) decision.doubt(Reason.registersUnknown);
  if (!condition || locks.some(({ value }) => value !== HIGH)) return false;
  const causes = condition.map((text) => registers.find(text)?.cause ?? -1);
  decision.refuse(Reason.writeLocked, Math.max(...causes), lockConditionsOf(part).indexOf(condition));
  return true;
}

/** A write of registers that the profile does not describe. */
function writeUnknownRegister(chip: Chip, { command, data, transaction }: Request, decision: Decision): void {
  const mayProtect = data.some(
    (byte, i) => ((byte | (byte >> 8)) & (command.protectionBits?.[i] ?? 0xff)) !== 0,
  );
  if (mayProtect) chip.registers.blockProtection.set(UNKNOWN, transaction);
  decision.doubt(Reason.unmodelled);
}

/** What the bytes of a write change. Undefined when it is refused. */
function changesOf(chip: Chip, request: Request, decision: Decision, isVolatile: Bit): Changes | undefined {
  const { command, data, transaction } = request;
  const { registers, part } = chip;
  const banks = Array.from(data.subarray(0, command.registers?.length ?? 0), (_, i) =>
    registers.bankOf(command, i),
  ).filter((bank) => bank !== undefined);
  const locks = banks.map((bank) => lockOf(chip, request, bank));
  if (banks.length > 0 && refuseIfLocked(chip, locks, decision)) return undefined;

  const changes: Changes = new Map();
  banks.forEach((bank, index) => {
    const { condition } = locks[index];
    if (!condition) {
      bank.unchecked = { transaction, sent: data[index] };
      for (const cell of bank.cells)
        if (cell.bit.kind !== 'status') change(changes, cell, valueAfter(cell, data[index]), isVolatile);
    } else if (differingBits(bank.contents, data[index]) & bank.tellingBits) {
      decision.remark(Reason.partlyLocked, -1, lockConditionsOf(part).indexOf(condition));
    }
  });
  if (data.length === 1)
    for (const [cell, value] of cellsNamed(chip, command.sets)) change(changes, cell, value, isVolatile);
  if (
    banks.length === 0 ||
    (!part.protection && banks.some(({ cells }) => cells.some(({ bit }) => !bit.name || bit.role === 'bp0')))
  )
    writeUnknownRegister(chip, request, decision);
  if (banks.length > 0 && data.length > banks.length) {
    // One chip ignores such a write, and another of the same ID puts the rest into further registers.
    registers.loseSettings(transaction);
    decision.doubt(Reason.overlong);
  }
  return changes;
}

export const writeRegister: Handler = {
  execute(chip, request, decision) {
    const { command, transaction, time } = request;
    const { volatileWrite, wel } = chip.registers;
    const heard = decision.sure;
    const isVolatile = chip.presumed(volatileWrite);
    const changes = changesOf(chip, request, decision, isVolatile);
    volatileWrite.set(LOW, transaction, heard);
    if (!command.needsWel) wel.set(LOW, transaction, false);
    if (!changes) return;

    const changing = [...changes].filter(([flag, value]) => flag.value !== value);
    // Where the model is the chip, nothing that it does not know can stand in the way.
    const sure =
      decision.sure ||
      (heard && chip.setting.hostOnly && decision.doubts.every((doubt) => doubt === Reason.unmodelled));
    for (const [flag, value] of changing) flag.set(value, transaction, sure);
    if (isVolatile === HIGH) return decision.remark(Reason.writtenVolatile);
    if (!command.duration) return;
    const isOverlong = decision.doubts.includes(Reason.overlong);
    const operation = chip.operations.start({
      symbol: command.duration,
      transaction,
      start: time,
      sure: decision.sure && isVolatile === LOW,
      flags: changing.map(([flag]) => flag),
      finish(at) {
        // A chip that was seen busy with it has taken it.
        if (sure || !operation.sure || isOverlong) return;
        for (const [flag, value] of changing) if (flag.cause === transaction) flag.set(value, transaction);
        chip.checkpoint(at);
      },
    });
  },
};

export const enableVolatile: Handler = {
  execute: ({ registers }, { transaction }, { sure }) => registers.volatileWrite.set(HIGH, transaction, sure),
};

export const setBits: Handler = {
  execute(chip, { command, transaction, time }, { sure }) {
    const { registers } = chip;
    // No source says what these commands leave of WEL.
    if (!command.needsWel) registers.wel.set(LOW, transaction, false);
    registers.dropChecks();
    releaseIfCleared(chip, command, time, sure);
    for (const [name, value] of Object.entries(command.sets ?? {}))
      registers.find(name)?.set(value ?? UNKNOWN, transaction, sure);
  },
};
