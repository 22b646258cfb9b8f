import { type Analysis, FrameFlag } from '../analysis/analysis.ts';
import { commandsByOpcode } from '../analysis/query/command-table.ts';
import type { Coverage, FlashImage } from '../analysis/query/memory-image.ts';
import { outcomeOf } from '../analysis/query/transactions.ts';
import { formatHex } from '../signal/byte.ts';
import { plural } from '../signal/count.ts';
import { exportSize, type ImageFormat, type ImageOptions } from './image-files.ts';

/** In the order in which they are listed. */
export const COVERAGE_TITLES: readonly (readonly [Coverage, string])[] = [
  ['read', 'Seen by a read'],
  ['programmed', 'Programmed'],
  ['assumed', 'Programmed, assuming erased'],
  ['erased', 'Erased'],
  ['preloaded', 'Preloaded'],
  ['unseen', 'Not seen'],
];

const DECODE_DOUBTS = ['undersampled', 'glitch', 'wrong-mode'];

function wrapWarning({ part, transactions }: Analysis): string | false {
  const commands = commandsByOpcode(part);
  const { opcode, address, flags } = transactions;
  const index = address.findIndex((first, frame) => {
    const action = commands[opcode[frame]]?.action;
    if (flags[frame] & FrameFlag.Doubtful) return false;
    return (action === 'read-array' || action === 'program' || action === 'erase') && first >= part.size;
  });
  return (
    index >= 0 &&
    `Addresses wrap: frame ${index}, at ${formatHex(address[index], 6)}, goes past the end of the ` +
      `${part.name} at ${formatHex(part.size - 1, 6)}. ` +
      'If the chip is larger, choose its part or "generic" (on the command line, with --part) to keep the real addresses.'
  );
}

function unprovenWarning(analysis: Analysis): string | false {
  const commands = commandsByOpcode(analysis.part);
  const index = analysis.transactions.opcode.findIndex((opcode, frame) => {
    const action = commands[opcode]?.action;
    return (action === 'program' || action === 'erase') && outcomeOf(analysis, frame) === 'unknown';
  });
  return (
    index >= 0 &&
    `The trace does not show whether every program and erase ran; the first in doubt is frame ${index}. What they would have written counts as not seen.`
  );
}

/** Why the image may not be what the user takes it for. */
export function imageWarnings(analysis: Analysis, { lostBy }: FlashImage): string[] {
  const doubt = analysis.findings.find(
    ({ rule, severity }) => severity !== 'note' && DECODE_DOUBTS.includes(rule),
  );
  return [
    wrapWarning(analysis),
    unprovenWarning(analysis),
    lostBy !== null &&
      `Frame ${lostBy} may have changed bytes that were known. They count as not seen, unless a later frame showed them.`,
    doubt && `The decode is in doubt (${doubt.rule}), so bytes of the image may be wrong.`,
  ].filter((warning) => typeof warning === 'string');
}

/** What a file holds, and what it does about the rest. */
export function describeExport(image: FlashImage, format: ImageFormat, options: ImageOptions): string {
  const { seen, length } = exportSize(image, options.assumeErased);
  if (format === 'hex') return `${plural(seen, 'byte')}; unseen bytes are absent.`;
  const rest =
    length > seen
      ? `, with ${plural(length - seen, 'unseen byte')} filled with ${formatHex(options.fill)}`
      : ', all seen';
  return `${plural(length, 'byte')}${rest}.${image.isSizeKnown ? '' : ' It ends with the last byte seen.'}`;
}
