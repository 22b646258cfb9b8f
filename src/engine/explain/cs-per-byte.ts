import { FrameFlag } from '../../analysis/analysis.ts';
import { quoteBytes } from '../../analysis/query/explain.ts';
import { commandOf, type Decode, readTransaction } from '../../analysis/query/transactions.ts';
import { layoutOf } from '../../parts/layout.ts';
import type { Command } from '../../parts/part.ts';
import { formatHex } from '../../signal/byte.ts';
import { levelAt } from '../../signal/search.ts';
import { LOW } from '../../signal/signal.ts';
import type { Evidence, Faults, FindingText } from './faults.ts';

const UNSURE = FrameFlag.CutAtStart | FrameFlag.CutAtEnd | FrameFlag.Doubtful | FrameFlag.NoOpcode;
/** The pieces of one command follow each other at about one pace. */
const PAUSE_FACTOR = 4;
const SHOWN_FRAMES = 6;
const NEARBY = 16;
/** In samples. */
const WIDEST_SPIKE = 2.5;
/** Some parts list it as a command. */
const FILLER = 0xff;

/** The fewest clocks with which a command is of any use. */
function usefulClocks(command: Command): number {
  if (command.action === 'wake') return 8;
  return layoutOf(command).data + (command.data === 'none' ? 0 : 8 / command.dataLanes);
}

/** Whether a frame makes sense as a command of its own. */
function standsAlone(decode: Decode, index: number): boolean {
  const command = commandOf(decode, index);
  return (
    command !== null &&
    command.opcode !== FILLER &&
    decode.transactions.clocks[index] >= usefulClocks(command)
  );
}

/** Whether the host is seen to keep CS low for more than this frame's length, which then is no word size. */
function hasLongerNearby(decode: Decode, index: number): boolean {
  const { count, clocks } = decode.transactions;
  for (let other = Math.max(0, index - NEARBY); other < Math.min(count, index + NEARBY); other++)
    if (clocks[other] > clocks[index] && standsAlone(decode, other)) return true;
  return false;
}

/** The last of the frames that, joined to frame `first`, make up its command. `first` itself if none do. */
function lastPiece(decode: Decode, first: number, command: Command): number {
  const { count, clocks, flags, start, end } = decode.transactions;
  const needed = usefulClocks(command);
  const isOpenEnded = command.data === 'out' || command.action.startsWith('program');
  const dataClock = layoutOf(command).data;
  let total = clocks[first];
  let longestGap = 0;
  let last = first;
  let hasStray = false;
  for (let next = first + 1; next < count && (total < needed || isOpenEnded); last = next++) {
    const gap = start[next] - end[last];
    if (flags[next] & UNSURE || clocks[next] % 8 !== 0 || clocks[next] === 0) break;
    if (total >= needed && gap > PAUSE_FACTOR * longestGap) break;
    // A piece of an address or of data may happen to be a command, but the filler sent while reading is none.
    const isReading = command.data === 'out' && total >= dataClock;
    if (isReading && commandOf(decode, next) && decode.transactions.opcode[next] !== FILLER) break;
    if (!standsAlone(decode, next)) hasStray = true;
    else if (clocks[next] !== clocks[first] || (clocks[first] > 8 && hasLongerNearby(decode, first))) break;
    total += clocks[next];
    longestGap = Math.max(longestGap, gap);
  }
  return hasStray && (isOpenEnded ? total >= needed : total === needed) ? last : first;
}

function describe(decode: Decode, first: number, last: number, command: Command): string {
  const shown = Array.from({ length: Math.min(last - first + 1, SHOWN_FRAMES) }, (_, offset) =>
    quoteBytes(readTransaction(decode, first + offset).si),
  );
  const { clocks } = decode.transactions;
  const unit =
    clocks[first] !== clocks[last]
      ? 'between the parts of a command'
      : `after every ${clocks[first] === 8 ? 'byte' : `${clocks[first] / 8} bytes`}`;
  return (
    `CS rises ${unit}. Joined, the ${last - first + 1} frames ${shown.join(' ')}${last - first >= SHOWN_FRAMES ? ' …' : ''} ` +
    `are one ${command.name} (${formatHex(command.opcode)}).`
  );
}

/** Finds commands that a controller's automatic CS has cut into pieces, and marks their frames in `explained`. */
export function reportSplitCommands(decode: Evidence, faults: Faults): void {
  const { explained } = faults;
  const { count, clocks, flags, end, opcode } = decode.transactions;
  const needed = new Uint16Array(256);
  for (const command of decode.part.commands) needed[command.opcode] = usefulClocks(command);
  for (let first = 0; first < count; first++) {
    if (
      !(clocks[first] < needed[opcode[first]]) ||
      clocks[first] % 8 !== 0 ||
      flags[first] & UNSURE ||
      explained[first]
    )
      continue;
    const command = commandOf(decode, first);
    const last = command ? lastPiece(decode, first, command) : first;
    if (!command || last === first) continue;
    explained.fill(1, first, last + 1);
    const [from, to] = [first, last];
    const text = (): FindingText => ({
      title: 'CS splits a command into pieces',
      summary: describe(decode, from, to, command),
      effect: 'Each CS rise ends the command, and the chip takes the next byte for a new opcode.',
      advice:
        "Keep CS low for the whole command: switch off the controller's automatic CS, or drive CS as a GPIO.",
    });
    const mayBeSpike =
      levelAt(decode.trace.pins.cs, end[first] + WIDEST_SPIKE * decode.setting.resolution) === LOW &&
      hasLongerNearby(decode, first);
    const extent = mayBeSpike ? 'suspected' : 'certain';
    faults.add(first, { rule: 'cs-per-byte', extent, end: end[last], describe: text });
    first = last;
  }
}
