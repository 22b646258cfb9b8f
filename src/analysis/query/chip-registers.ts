import { countUpTo, levelAt } from '../../signal/search.ts';
import { FLOATING, HIGH, LOW } from '../../signal/signal.ts';
import type { Picoseconds } from '../../signal/time.ts';
import type { Analysis } from '../analysis.ts';
import { type Bit, bitAt } from '../bit.ts';
import { CHECKPOINT, OTHER_BITS, STATUS_1, STATUS_2 } from '../history.ts';

/** The registers at one time. What a part does not model is left out or empty. */
export interface RegisterValues extends Readonly<Record<keyof typeof OTHER_BITS, Bit>> {
  /** Each status byte, indexed by bit position. */
  readonly status: readonly (readonly Bit[])[];
  readonly busy: Bit;
  readonly suspended: Readonly<Record<'program' | 'erase', Bit>>;
  readonly protection: readonly Bit[];
  readonly lockdown: readonly Bit[];
}

export interface StatusBit {
  readonly position: number;
  readonly name: string;
  readonly meaning: string;
}

const BUSY = { name: 'BSY', meaning: 'Busy with a self-timed operation' };
const WEL = { position: STATUS_1.WEL, name: 'WEL', meaning: 'Write enable latch is set' };

/** The bits of each status byte that the model keeps, highest first. */
export const STATUS_BITS: Record<Analysis['part']['series'], readonly (readonly StatusBit[])[]> = {
  standard: [[WEL, { position: STATUS_1.BUSY, ...BUSY }]],
  at25dl: [
    [
      { position: STATUS_1.SPRL, name: 'SPRL', meaning: 'Sector protection registers are locked' },
      reserved(6),
      { position: STATUS_1.EPE, name: 'EPE', meaning: 'The last erase or program failed' },
      { position: STATUS_1.WPP, name: 'WPP', meaning: 'The WP pin is high' },
      { position: STATUS_1.SWP_ALL, name: 'SWP1', meaning: 'Every sector is protected' },
      { position: STATUS_1.SWP_ANY, name: 'SWP0', meaning: 'At least one sector is protected' },
      WEL,
      { position: STATUS_1.BUSY, ...BUSY },
    ],
    [
      ...[7, 6, 5].map(reserved),
      { position: STATUS_2.RSTE, name: 'RSTE', meaning: 'Reset is enabled' },
      { position: STATUS_2.SLE, name: 'SLE', meaning: 'Sector lockdown is enabled' },
      { position: STATUS_2.PS, name: 'PS', meaning: 'A program is suspended' },
      { position: STATUS_2.ES, name: 'ES', meaning: 'An erase is suspended' },
      { position: STATUS_2.BUSY, ...BUSY },
    ],
  ],
};

function reserved(position: number): StatusBit {
  return { position, name: '', meaning: 'Reserved' };
}

export function registersAt(analysis: Analysis, time: Picoseconds): RegisterValues {
  const { history, part, trace } = analysis;
  const checkpoint = Math.max(0, countUpTo(history.time, time) - 1);
  const word = (index: number): number => history.checkpoints[checkpoint * CHECKPOINT.words + index];
  const packed = (index: number, shift: number): Bit => ((word(index) >>> shift) & 3) as Bit;
  const isBasic = part.series === 'standard';
  const sectors = (index: number): Bit[] =>
    Array.from({ length: isBasic ? 0 : part.size / part.sectorSize }, (_, n) => packed(index, 2 * n));
  const [first, second] = [0, 16].map((shift) =>
    Array.from({ length: 8 }, (_, position) => bitAt((word(CHECKPOINT.status) >>> shift) & 0xffff, position)),
  );
  const busy = levelAt(analysis.busy, time) as Bit;
  first[STATUS_1.BUSY] = second[STATUS_2.BUSY] = busy;
  if (trace.pins.wp) {
    // WP has a pull-up.
    const level = levelAt(trace.pins.wp, time);
    first[STATUS_1.WPP] = level === FLOATING ? HIGH : level;
  }
  return {
    status: [first, second],
    busy,
    suspended: isBasic
      ? { program: LOW, erase: LOW }
      : { program: second[STATUS_2.PS], erase: second[STATUS_2.ES] },
    protection: sectors(CHECKPOINT.protection),
    lockdown: sectors(CHECKPOINT.lockdown),
    powered: packed(CHECKPOINT.other, OTHER_BITS.powered),
    asleep: packed(CHECKPOINT.other, OTHER_BITS.asleep),
    frozen: packed(CHECKPOINT.other, OTHER_BITS.frozen),
    otpUsed: packed(CHECKPOINT.other, OTHER_BITS.otpUsed),
  };
}
