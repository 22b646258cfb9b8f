import type { Command } from '../../parts/part.ts';
import { HIGH, LOW, UNKNOWN } from '../../signal/signal.ts';
import type { Picoseconds } from '../../signal/time.ts';
import type { Analysis } from '../analysis.ts';
import type { Bit } from '../bit.ts';
import type { OtherBit } from '../history.ts';
import { meaningOf } from './bit-meanings.ts';
import { bufferAfter, type PageBuffer } from './chip-frame.ts';
import { type ChipOperation, operationsAt, SUSPENDABLE } from './chip-operations.ts';
import { type SerialState, serialStateAt } from './chip-phase.ts';
import { type ArrayProtection, protectionAt } from './chip-protection.ts';
import { registersAt, type RegisterValues } from './chip-registers.ts';

export interface BitState {
  readonly value: Bit;
  /** It has changed since the latest frame began. */
  readonly changed: boolean;
}

export interface RegisterState {
  readonly name: string;
  /** Highest first. A bit that the profile does not know is left out, and a reserved one has no name. */
  readonly bits: readonly (BitState &
    ReturnType<typeof meaningOf> & { readonly position: number; readonly name: string })[];
}

export interface SectorState {
  readonly address: number;
  readonly protected: Bit;
  readonly lockedDown: Bit;
  readonly suspended: Bit;
  readonly changed: boolean;
}

/** All that is known of the chip once every edge at one time has acted. What a part does not model is empty. */
export interface ChipState extends Omit<SerialState, 'buffer'> {
  readonly power: 'off' | 'awake' | 'deep power-down' | 'unknown';
  readonly registers: readonly RegisterState[];
  readonly protection: ArrayProtection | null;
  /** Modes and one-time switches, which no register need show. */
  readonly latches: readonly (BitState & { readonly meaning: string })[];
  readonly busy: Bit;
  readonly operations: readonly ChipOperation[];
  readonly buffer: (PageBuffer & { readonly stage: 'filling' | ChipOperation['stage'] }) | null;
  readonly sectors: readonly SectorState[];
}

/** Each is shown for a part with a command that can set it. */
const LATCHES: readonly { meaning: string; bit: OtherBit; appliesTo: (command: Command) => boolean }[] = [
  { meaning: 'Lockdown frozen', bit: 'frozen', appliesTo: ({ action }) => action === 'freeze' },
  { meaning: 'OTP programmed', bit: 'otpUsed', appliesTo: ({ action }) => action === 'program-otp' },
  { meaning: 'Continuous read', bit: 'continuous', appliesTo: ({ modeByte }) => modeByte },
  { meaning: 'QPI', bit: 'qpi', appliesTo: ({ sets, onlyIn }) => sets?.qpi === 1 || onlyIn === 'qpi' },
  { meaning: '4-byte addresses', bit: 'fourByte', appliesTo: ({ addressBytes }) => addressBytes === 4 },
];

/** A part without a datasheet has the registers of several makers. */
function isKnownToExist({ part, transactions }: Analysis, register: number): boolean {
  const { id } = part.registers[register];
  return (
    part.listsAllCommands ||
    register === 0 ||
    transactions.forms.some(({ registers }) => registers?.includes(id))
  );
}

function powerOf({ powered, asleep }: RegisterValues): ChipState['power'] {
  if (powered === LOW) return 'off';
  return asleep === UNKNOWN ? 'unknown' : asleep === HIGH ? 'deep power-down' : 'awake';
}

function bufferOf(analysis: Analysis, serial: SerialState, operations: ChipOperation[]): ChipState['buffer'] {
  if (serial.buffer) return { ...serial.buffer, stage: 'filling' };
  for (const { transaction, stage } of operations) {
    const buffer = transaction === null ? null : bufferAfter(analysis, transaction);
    if (buffer) return { ...buffer, stage };
  }
  return null;
}

function suspensionOf(
  { part, transactions }: Analysis,
  { suspended }: RegisterValues,
  operations: ChipOperation[],
  sector: number,
): Bit {
  const bits = SUSPENDABLE.map((kind): Bit => {
    const transaction = operations.find((operation) => operation.kind === kind)?.transaction ?? null;
    if (suspended[kind] === LOW) return LOW;
    if (transaction === null) return UNKNOWN;
    const address = transactions.address[transaction] & (part.size - 1);
    return Math.floor(address / part.sectorSize) === sector ? suspended[kind] : LOW;
  });
  return bits.includes(HIGH) ? HIGH : bits.includes(UNKNOWN) ? UNKNOWN : LOW;
}

export function chipStateAt(analysis: Analysis, time: Picoseconds): ChipState {
  const { part, transactions } = analysis;
  const serial = serialStateAt(analysis, time);
  const now = registersAt(analysis, time);
  const operations = operationsAt(analysis, time, now);
  // The frame's end counts too, or busy would rise and fall unnoticed.
  const earlier = (
    serial.transaction === null
      ? []
      : [transactions.start[serial.transaction], Math.min(time, transactions.end[serial.transaction])]
  ).map((then) => registersAt(analysis, then));
  const stateOf = (read: (registers: RegisterValues) => Bit): BitState => ({
    value: read(now),
    changed: earlier.some((then) => read(then) !== read(now)),
  });

  return {
    ...serial,
    power: powerOf(now),
    registers: part.registers
      .map(({ name, bits }, register) => ({
        name,
        bits: bits.flatMap((bit, index) => {
          const position = 7 - index;
          const state = stateOf(({ status }) => status[register][position]);
          return bit?.name === '' ? [] : { position, name: bit?.name ?? '', ...meaningOf(bit), ...state };
        }),
      }))
      .filter(({ bits }, index) => bits.length > 0 && isKnownToExist(analysis, index)),
    protection: protectionAt(analysis, time, now),
    latches: LATCHES.filter(({ appliesTo }) => part.commands.some(appliesTo)).map(({ meaning, bit }) => ({
      meaning,
      ...stateOf((registers) => registers[bit]),
    })),
    busy: now.busy,
    operations,
    buffer: bufferOf(analysis, serial, operations),
    sectors: now.protection.map((_, sector) => {
      const guard = stateOf(({ protection }) => protection[sector]);
      const lock = stateOf(({ lockdown }) => lockdown[sector]);
      return {
        address: sector * part.sectorSize,
        protected: guard.value,
        lockedDown: lock.value,
        suspended: suspensionOf(analysis, now, operations, sector),
        changed: guard.changed || lock.changed,
      };
    }),
  };
}
