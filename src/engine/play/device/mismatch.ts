import { bytesToHex, formatHex, type FuzzyByte, isKnown } from '../../../signal/byte.ts';
import type { Picoseconds } from '../../../signal/time.ts';
import type { Chip } from './chip.ts';

interface Mismatch {
  /** What was being read, such as "the byte at 000100h". */
  readonly subject: string;
  readonly expected: FuzzyByte;
  readonly seen: FuzzyByte;
  /** How many bytes of the reply differ. */
  readonly count: number;
  /** The transaction that set the expectation, or -1. */
  readonly cause: number;
  readonly end: Picoseconds;
  /** False when the expectation rests on a guess about the part. */
  readonly proven: boolean;
  /** Two pins which, swapped, would make the reply right. */
  readonly crossedPins?: string;
}

function describeByte(byte: FuzzyByte): string {
  if (isKnown(byte)) return formatHex(byte);
  const bit = (position: number): string =>
    (byte >> (8 + position)) & 1 ? 'x' : String((byte >> position) & 1);
  return byte >> 8 === 0xff ? bytesToHex([byte]) : `${[7, 6, 5, 4, 3, 2, 1, 0].map(bit).join('')}b`;
}

/** The captured SO differs from what the model knows that the chip should have sent. */
export function reportMismatch(
  chip: Chip,
  { subject, expected, seen, count, cause, end, proven, crossedPins }: Mismatch,
): void {
  const { findings, frame } = chip.around;
  const { soTrusted } = chip.setting;
  const severity =
    proven && !crossedPins && soTrusted && !frame.unproven && !chip.foreign.commands ? 'error' : 'warning';
  findings.add(
    { rule: 'so-mismatch', severity, start: frame.start, end, transaction: frame.index, cause },
    () => ({
      title: 'The flash replied with something unexpected',
      summary:
        `SO gave ${describeByte(seen)} for ${subject}, where ${describeByte(expected)} was expected` +
        `${cause < 0 ? '' : ` from frame ${cause}`}.${count > 1 ? ` In all, ${count} bytes of this reply differ.` : ''}`,
      effect: soTrusted
        ? 'From here on, the model goes by what the flash replied.'
        : 'SO never moves in this trace.',
      advice: crossedPins
        ? `The reply is right if ${crossedPins} are swapped. Check their probes, or swap the two in the pin assignment.`
        : soTrusted
          ? 'Check that the earlier write had finished, the supply, and the signal quality on SO.'
          : 'Check that the flash has power, and that SO and its probe are connected.',
    }),
  );
}
