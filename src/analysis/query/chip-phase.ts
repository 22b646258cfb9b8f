import { countUpTo, levelAt } from '../../signal/search.ts';
import { HIGH, LOW } from '../../signal/signal.ts';
import type { Picoseconds } from '../../signal/time.ts';
import { type Analysis, FrameFlag } from '../analysis.ts';
import type { Bit } from '../bit.ts';
import { bitsSoFar, latestBeat } from './beats.ts';
import {
  type AddressCounter,
  bufferAfter,
  counterAfter,
  type PageBuffer,
  shiftedBits,
} from './chip-frame.ts';
import { commandOf, type Field, fieldsOf } from './transactions.ts';
import { isUnheard } from './unheard.ts';

export type Phase =
  'idle' | 'opcode' | 'address' | 'mode' | 'dummy' | 'data in' | 'data out' | 'held' | 'ignoring' | 'unknown';

/** The chip's serial interface. Between frames, the shift register and the counter are as the last frame left them. */
export interface SerialState {
  /** That of the latest clock. */
  readonly phase: Phase;
  /** The frame under way, or when idle the one before. */
  readonly transaction: number | null;
  /** Null until the opcode is complete, and for one that the part does not list. */
  readonly command: string | null;
  /** Counted clocks of the frame so far. */
  readonly clocks: number;
  /** The place in the phase, such as "bit 3 of 24". */
  readonly position: string;
  /** The byte under way, oldest bit first. The last `newBits` came with the latest edge that carried any. */
  readonly shift: readonly Bit[];
  readonly newBits: number;
  readonly counter: AddressCounter | null;
  /** Only while a program frame is filling it. */
  readonly buffer: PageBuffer | null;
}

const IDLE: SerialState = {
  phase: 'idle',
  transaction: null,
  command: null,
  clocks: 0,
  position: '',
  shift: [],
  newBits: 0,
  counter: null,
  buffer: null,
};

function phaseOf({ kind, direction }: Field, isListed: boolean): Phase {
  if (kind === 'extra') return isListed ? 'ignoring' : 'unknown';
  if (kind === 'data') return direction === 'in' ? 'data in' : 'data out';
  return kind;
}

function positionIn({ kind }: Field, bits: number, addressBytes: number): string {
  if (kind === 'extra') return '';
  if (kind === 'dummy') return `dummy clock ${bits}`;
  if (kind === 'data') return `byte ${Math.ceil(bits / 8)}, bit ${((bits - 1) % 8) + 1} of 8`;
  return `bit ${bits} of ${kind === 'address' ? 8 * addressBytes : 8}`;
}

function stateAt(analysis: Analysis, transaction: number, time: Picoseconds): SerialState {
  const beat = latestBeat(analysis, transaction, time);
  const row = commandOf(analysis, transaction);
  const base = { ...IDLE, transaction, clocks: beat ? Math.floor(beat.clock) + 1 : 0 };
  if (!beat) {
    const first = fieldsOf(analysis, transaction).at(0);
    return { ...base, phase: first ? phaseOf(first, row !== null) : 'opcode' };
  }

  const { field } = beat;
  const bits = bitsSoFar(beat);
  const command = field.kind === 'opcode' && bits < 8 ? null : (row?.name ?? null);
  if (field.kind !== 'opcode' && isUnheard(analysis, transaction))
    return { ...base, command, phase: 'ignoring' };

  const addressBytes = row?.addressBytes ?? 0;
  const hasAddress = field.kind === 'address' ? bits === 8 * addressBytes : field.kind !== 'opcode';
  const bytes = field.kind === 'data' ? Math.floor(bits / 8) : 0;
  const shift = shiftedBits(beat);
  return {
    ...base,
    command,
    phase: phaseOf(field, row !== null),
    position: positionIn(field, bits, addressBytes),
    shift,
    newBits: Math.min(field.lanes, shift.length),
    counter: hasAddress ? counterAfter(analysis, transaction, bytes) : null,
    buffer: hasAddress ? bufferAfter(analysis, transaction, bytes) : null,
  };
}

export function serialStateAt(analysis: Analysis, time: Picoseconds): SerialState {
  const { start, end, flags } = analysis.transactions;
  const index = countUpTo(start, time) - 1;
  const isHeld = levelAt(analysis.held, time) === HIGH;
  if (index >= 0 && (time < end[index] || flags[index] & FrameFlag.CutAtEnd)) {
    const state = stateAt(analysis, index, time);
    return isHeld ? { ...state, phase: 'held' } : state;
  }
  // A frame with no clock is not a transaction, but the chip waits for an opcode all the same.
  if (levelAt(analysis.trace.pins.cs, time) === LOW) return { ...IDLE, phase: isHeld ? 'held' : 'opcode' };
  if (index < 0) return IDLE;
  const left = stateAt(analysis, index, end[index]);
  return { ...left, phase: 'idle', position: '', newBits: 0, buffer: null };
}
