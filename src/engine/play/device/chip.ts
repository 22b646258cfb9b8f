import type { Bit } from '../../../analysis/bit.ts';
import { type ChipHistory, ERASED, OTP_SIZE, OTP_USER_SIZE } from '../../../analysis/history.ts';
import type { Limit } from '../../../parts/limits.ts';
import type { Part } from '../../../parts/part.ts';
import type { Role } from '../../../parts/registers.ts';
import { UNKNOWN_BYTE } from '../../../signal/byte.ts';
import type { PinCursor } from '../../../signal/pin-cursor.ts';
import { FLOATING, HIGH, LOW, UNKNOWN } from '../../../signal/signal.ts';
import type { Picoseconds } from '../../../signal/time.ts';
import type { Misfit } from '../../identify/reading.ts';
import type { Frame } from '../bus/frame.ts';
import type { TransactionLog } from '../bus/transaction-log.ts';
import type { Facts, Mismatch, StatusRun } from '../facts.ts';
import type { Setting } from '../setting.ts';
import type { Meters } from '../timing/meter.ts';
import type { Flag } from './flag.ts';
import { BlockLocks } from './locks.ts';
import { Memory, type Stamp } from './memory.ts';
import { Modes } from './modes.ts';
import { type Operation, Operations, type Target } from './operations.ts';
import { RegisterLog } from './register-log.ts';
import { Registers } from './registers.ts';

/** What the device shares with the bus. */
export interface Surroundings {
  readonly meters: Meters;
  readonly facts: Facts;
  readonly transactions: TransactionLog;
  readonly frame: Frame;
  readonly wp: PinCursor;
}

/** A time for which the host must leave the chip alone. */
interface Wait {
  readonly symbol: 'tEDPD' | 'tRDPD' | 'tVCSL';
  readonly since: Picoseconds;
  readonly cause: number;
  /** False when the command that began it may have done nothing. */
  readonly sure: boolean;
  /** The limit, where the command that began it has its own. */
  readonly limit?: Limit;
}

/** All that is known about the chip. The handlers change it. */
export class Chip {
  readonly part: Part;
  readonly registers: Registers;
  readonly modes: Modes;
  readonly locks: BlockLocks | undefined;
  readonly array: Memory;
  readonly otp: Memory;
  readonly operations: Operations;
  /** Suspended operations, each with the time that it still needs. */
  readonly suspended: Partial<Record<Target['kind'], { operation: Operation; remaining: Picoseconds }>> = {};
  powered = true;
  poweredAt: Picoseconds | undefined;
  wait: Wait | undefined;
  failNext = false;
  /** Where a word program goes on, or -1 when that is not known. */
  nextWord = -1;
  /** The latest Enable Reset, and whether the chip is known to have heard it. */
  resetEnable = { transaction: -1, sure: false };
  /** The latest program or erase, with the error bits that were known to be clear before it. */
  lastWrite: { transaction: number; kind: Target['kind']; wereClear: readonly Role[] } | undefined;
  /** The latest resume. */
  resumed: Stamp = { time: -Infinity, transaction: -1 };
  /** Nothing has shown yet that the chip is awake and idle; it is only taken to be. */
  presumedReady: boolean;
  /** The status bytes that have been alike since the last other command. */
  statusRun: StatusRun | undefined;
  /** The level that the status showed for a WP pin that was not captured. */
  shownWp: Bit = UNKNOWN;
  private readonly log: RegisterLog;

  constructor(
    readonly setting: Setting,
    readonly around: Surroundings,
  ) {
    const isNew = setting.state === 'power-up';
    this.part = setting.part;
    this.registers = new Registers(setting.part);
    this.modes = new Modes(setting, this.registers, around.frame, around.facts);
    this.log = new RegisterLog(this.registers);
    const { locks } = this.part.protection ?? {};
    this.locks = locks && new BlockLocks(this.part, locks);
    this.array = new Memory(setting.part.size, isNew ? ERASED : UNKNOWN_BYTE);
    this.otp = new Memory(OTP_SIZE, UNKNOWN_BYTE);
    this.operations = new Operations(setting, around.meters);
    this.presumedReady = !isNew;
    if (isNew) this.leaveFactory();
    const { asleep, qpi, fourByte } = this.registers;
    const flags = { asleep, qpi, '4-byte': fourByte };
    for (const mode of setting.modes ?? []) if (mode !== 'continuous-read') flags[mode].set(HIGH, -1);
    this.checkpoint(setting.start);
  }

  /** The factory half of the OTP is unique to each chip. The model makes one up only when it plays the chip itself. */
  private leaveFactory(): void {
    const stamp = { time: this.setting.start, transaction: -1 };
    // A real chip, or a bench's model of one, shows by its replies how it is set.
    this.registers.leaveFactory(!this.setting.soTrusted);
    this.powerUp(stamp.time);
    // How a chip is shipped depends on more of its part number than a profile knows.
    if (!this.setting.hostOnly) this.registers.quadEnable.set(UNKNOWN, -1);
    const size = this.setting.soCaptured ? OTP_USER_SIZE : OTP_SIZE;
    const contents = Array.from({ length: size }, (_, address) =>
      address < OTP_USER_SIZE ? ERASED : address,
    );
    this.otp.write(stamp, 'preloaded', 0, contents);
  }

  powerUp(time: Picoseconds): void {
    this.registers.powerUp();
    this.locks?.restart({ time, transaction: -1 });
  }

  /** A flag that is unknown only because the trace starts late is taken to be clear: sleep and suspension are rare. */
  presumed(flag: Flag): Bit {
    return flag.value === UNKNOWN && flag.cause < 0 ? LOW : flag.value;
  }

  /** WP has a pull-up. */
  wpAt(time: Picoseconds): Bit {
    const { wp } = this.around;
    if (!this.setting.wpCaptured) return this.shownWp === UNKNOWN ? HIGH : this.shownWp;
    wp.advanceTo(time);
    return wp.level === FLOATING ? HIGH : wp.level;
  }

  /** Ends every running and suspended operation, and leaves what they were changing undefined. */
  abandonOperations(time: Picoseconds, transaction: number, sure: boolean): void {
    const { program, erase } = this.suspended;
    for (const operation of [this.operations.running, program?.operation, erase?.operation]) {
      const target = operation?.target;
      if (!target) continue;
      const { memory, address, length } = target;
      memory.fill({ time, transaction }, 'lost', address, length);
      const wasUnderWay = operation !== this.operations.running || this.operations.isLikelyBusyAt(time);
      if (!sure || !wasUnderWay) continue;
      const stopped = operation.subject ?? operation.transaction;
      this.around.facts.interruptions.push({
        memory: memory === this.otp ? 'otp' : 'array',
        address,
        length,
        time,
        transaction,
        stopped,
      });
    }
    for (const flag of [this.registers.programSuspended, this.registers.eraseSuspended])
      if (sure || this.presumed(flag) !== LOW) flag.set(LOW, transaction, sure);
    if (!sure) return;
    this.operations.interrupt();
    this.suspended.program = this.suspended.erase = undefined;
  }

  /** Notes a captured reply to the frame under way that differs from the model's. */
  noteMismatch(mismatch: Omit<Mismatch, 'transaction'>): void {
    const { facts, frame } = this.around;
    facts.mismatches.push({ ...mismatch, transaction: frame.index });
  }

  /** Notes a reply that this part would not give, unless the capture of it is in doubt. */
  noteMisfit(misfit: Misfit): void {
    const { facts, frame } = this.around;
    if (this.setting.soTrusted && !frame.unproven) facts.misfit ??= misfit;
  }

  checkpoint(time: Picoseconds): void {
    const shownWp = this.setting.wpCaptured ? UNKNOWN : this.shownWp;
    this.log.record(time, this.powered, this.modes.continuous !== undefined, shownWp);
  }

  history(): ChipHistory {
    const { time, checkpoints } = this.log;
    return {
      time: time.view(),
      checkpoints: checkpoints.view(),
      locks: this.locks?.changes ?? [],
      array: this.array.journal(),
      otp: this.otp.journal(),
    };
  }
}
