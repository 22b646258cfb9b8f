import { type Bit, not, or, placed } from '../../../analysis/bit.ts';
import { type Command, commandFor, type Part } from '../../../parts/part.ts';
import type { RegisterBit, Role } from '../../../parts/registers.ts';
import type { FuzzyByte } from '../../../signal/byte.ts';
import { HIGH, LOW, UNKNOWN } from '../../../signal/signal.ts';
import { Flag } from './flag.ts';
import { asRead, type Cell, RegisterBank } from './register-bank.ts';

const FIELDS: Readonly<Record<'wait' | 'top-address', readonly Role[]>> = {
  wait: ['wait0', 'wait1', 'wait2', 'wait3'],
  'top-address': ['a24', 'a25', 'a26', 'a27'],
};

/** HIGH if any flag has the value, LOW if none can have it. */
function any(flags: readonly Flag[], value: Bit): Bit {
  let result: Bit = LOW;
  for (const flag of flags) {
    if (flag.value === value) return HIGH;
    if (flag.value === UNKNOWN) result = UNKNOWN;
  }
  return result;
}

function initialOf(bit: RegisterBit): Bit {
  return asRead(bit, bit.initial ?? UNKNOWN);
}

/** Every bit of the chip's state: those of the part's registers, and those that no register shows. All begin unknown. */
export class Registers {
  changes = 0;
  /** By name and by role. */
  private readonly flags = new Map<string, Flag>();
  readonly wel = this.flagFor('wel');
  readonly qpi = this.flagFor('qpi');
  readonly fourByte = this.flagFor('four-byte');
  readonly otpMode = this.flagFor('otp-mode');
  readonly quadEnable = this.flagFor('quad-enable');
  readonly programSuspended = this.flagFor('program-suspended');
  readonly eraseSuspended = this.flagFor('erase-suspended');
  readonly sprl = this.flagFor('wp-lock');
  readonly rste = this.flagFor('reset-enable');
  readonly sle = this.flagFor('lockdown-enable');
  readonly asleep = new Flag(this);
  readonly frozen = new Flag(this);
  readonly otpUsed = new Flag(this);
  /** Something that is not modelled may protect some of the array. */
  readonly blockProtection = new Flag(this);
  readonly volatileWrite = new Flag(this);
  /** Quad I/O reads may wrap. */
  readonly readWrap = new Flag(this);
  /** One flag for each sector of an AT25DL. */
  readonly protection: readonly Flag[];
  readonly lockdown: readonly Flag[];
  readonly banks: readonly RegisterBank[];
  readonly cells: readonly Cell[];
  /** It is not an AT25DL. */
  readonly basic: boolean;

  constructor(private readonly part: Part) {
    this.basic = part.series === 'standard';
    const sectors = this.basic ? 0 : part.size / part.sectorSize;
    this.protection = Array.from({ length: sectors }, () => new Flag(this));
    this.lockdown = Array.from({ length: sectors }, () => new Flag(this));
    const hasCopies = commandFor(part, 'enable-volatile') !== undefined;
    const flagsOf = ({ name, role, kind }: RegisterBit): Pick<Cell, 'flag' | 'stored'> => {
      const flag = role ? this.flagFor(role) : new Flag(this);
      if (name) this.flags.set(name, flag);
      return { flag, stored: hasCopies && kind === 'stored' ? new Flag(this) : undefined };
    };
    this.banks = part.registers.map((register) => new RegisterBank(register, this, flagsOf));
    this.cells = this.banks.flatMap(({ cells }) => cells);
  }

  private flagFor(role: Role): Flag {
    const flag = this.flags.get(role) ?? new Flag(this);
    this.flags.set(role, flag);
    return flag;
  }

  find(nameOrRole: string): Flag | undefined {
    return this.flags.get(nameOrRole);
  }

  /** Whether a register has a bit for it. */
  shows(flag: Flag): boolean {
    return this.cells.some((cell) => cell.flag === flag);
  }

  /** A bit that the part lacks is clear. */
  readonly bit = (nameOrRole: string): Bit => this.flags.get(nameOrRole)?.value ?? LOW;

  /** What a run of bits spells, or -1 if one of them is unknown. */
  number(field: keyof typeof FIELDS): number {
    const bits = FIELDS[field].map(this.bit);
    return bits.includes(UNKNOWN) ? -1 : bits.reduce<number>((sum, bit, place) => sum | (bit << place), 0);
  }

  /** The register behind one byte of a command's data. A read starts over after its last. */
  bankOf({ registers, action, data }: Command, index: number): RegisterBank | undefined {
    if (!registers) return action === 'read-status' ? this.banks[this.basic ? 0 : index % 2] : undefined;
    const id = registers[data === 'out' ? index % registers.length : index];
    return this.banks.find(({ register }) => register.id === id);
  }

  read(bank: RegisterBank, busy: Bit, wp: Bit): FuzzyByte {
    let byte = bank.contents;
    for (const { bit, position } of bank.shown)
      byte |= placed(
        asRead(bit, bit.role === 'busy' ? busy : bit.role === 'wp-pin' ? wp : this.summary(bit.role)),
        position,
      );
    return byte;
  }

  private summary(role: Role | undefined): Bit {
    if (role === 'suspended') return or(this.programSuspended.value, this.eraseSuspended.value);
    return role === 'any-protected' ? any(this.protection, HIGH) : not(any(this.protection, LOW));
  }

  /** `knowsSettings` is false when the bits that a user can store are for the chip's replies to tell. */
  leaveFactory(knowsSettings: boolean): void {
    for (const flag of [this.frozen, this.otpUsed, ...this.lockdown]) flag.set(LOW, -1);
    if (!knowsSettings) return;
    this.blockProtection.set(LOW, -1);
    for (const { bit, flag, stored } of this.cells)
      for (const copy of [flag, stored]) copy?.set(initialOf(bit), -1);
  }

  powerUp(): void {
    this.restart(-1, true, this.cells);
    for (const flag of [this.asleep, this.programSuspended, this.eraseSuspended]) flag.set(LOW, -1);
    for (const flag of this.protection) flag.set(HIGH, -1);
    const lockDown = this.cells.find(({ bit }) => bit.role === 'lock-down');
    if (!lockDown) return;
    const seals = this.part.protection?.sealsForGood;
    const isSealed = seals !== false && this.sprl.value !== LOW;
    if (isSealed && seals && this.sprl.value === HIGH) return;
    for (const copy of [lockDown.flag, lockDown.stored]) copy?.set(LOW, -1, !isSealed);
  }

  /** What the reset command of a standard part does. */
  reset(transaction: number, sure: boolean): void {
    const cells = this.cells.filter(({ bit }) => !bit.survivesReset && bit.role !== 'lock-down');
    this.restart(transaction, sure, cells);
  }

  private restart(cause: number, sure: boolean, cells: readonly Cell[]): void {
    this.dropChecks();
    for (const flag of [this.wel, this.qpi, this.otpMode, this.volatileWrite, this.readWrap])
      if (sure || flag.value !== UNKNOWN || flag.cause >= 0) flag.set(LOW, cause, sure);
    for (const { bit, flag, stored } of cells) {
      const isKept = !stored && (bit.kind === 'stored' || bit.kind === 'once');
      const value = stored?.value ?? initialOf(bit);
      if (!isKept && (sure ? value !== flag.value : flag.value !== UNKNOWN)) flag.set(value, cause, sure);
    }
    // A chip without a datasheet may be one that starts with four address bytes.
    const isKnown = this.part.listsAllCommands || cause < 0;
    this.fourByte.set(this.bit('four-byte-at-power-up'), cause, sure && isKnown);
  }

  /** A command that is not modelled may have written any register. */
  loseSettings(transaction: number): void {
    for (const { bit, flag, stored } of this.cells) {
      if (bit.kind === 'status' || flag.value === UNKNOWN) continue;
      for (const copy of [flag, stored]) copy?.set(bit.kind === 'once' ? HIGH : UNKNOWN, transaction, false);
    }
    this.dropChecks();
  }

  /** The registers may change, so a later read tells nothing of an earlier write. */
  dropChecks(): void {
    for (const bank of this.banks) bank.unchecked = undefined;
  }

  /** Anything may have happened, except that what is set for good stays set. */
  forget(): void {
    this.loseSettings(-1);
    const { asleep, volatileWrite, readWrap, blockProtection } = this;
    const isForGood = (flag: Flag): boolean =>
      this.cells.some((cell) => cell.flag === flag && cell.bit.kind === 'once');
    for (const flag of [
      ...this.flags.values(),
      asleep,
      volatileWrite,
      readWrap,
      blockProtection,
      ...this.protection,
    ])
      if (!isForGood(flag)) flag.set(UNKNOWN, -1);
    for (const flag of [this.frozen, this.otpUsed, ...this.lockdown]) flag.set(HIGH, -1, false);
  }
}
