import { commandsByOpcode } from '../../analysis/query/command-table.ts';
import type { Command, Part } from '../../parts/part.ts';
import { changesIn, countUpTo, levelAt } from '../../signal/search.ts';
import { FLOATING, HIGH, isTwoState, LOW, type Signal, UNKNOWN } from '../../signal/signal.ts';
import type { Picoseconds } from '../../signal/time.ts';
import type { Samples } from '../clean/clean.ts';
import type { Wiring } from './reading.ts';
import { isHoldSteady } from './sound-frames.ts';

const writesOnSo = (command: Command): boolean => command.data === 'in' && command.dataLanes > 1;
const hostDrivesSo = (command: Command): boolean => command.addressLanes > 1 || writesOnSo(command);

function floats(signal: Signal): boolean {
  return signal.initial === FLOATING || (!isTwoState(signal) && signal.levels.includes(FLOATING));
}

/** Whether a pin goes from 0 to 1 and from 1 to 0 within a span, as no idle or drifting line does. */
function toggles(pin: Signal, start: Picoseconds, end: Picoseconds): boolean {
  const { times, levels } = pin;
  let seen = 0;
  let level: number = levelAt(pin, start);
  for (let i = countUpTo(times, start); i < times.length && times[i] < end && seen !== 3; i++) {
    if (levels[i] > HIGH || levels[i] === level) continue;
    if (level <= HIGH) seen |= 1 << levels[i];
    level = levels[i];
  }
  return seen === 3;
}

/** What the pins of a trace show, given the commands of its part. */
class Pinout {
  private readonly commands: readonly (Command | undefined)[];

  constructor(
    private readonly samples: Samples,
    part: Part,
  ) {
    this.commands = commandsByOpcode(part);
  }

  private commandOf(frame: number): Command | undefined {
    const { frames } = this.samples;
    return frames.isWide(frame) ? frames.command(frame) : this.commands[frames.opcode[frame]];
  }

  private framesOf(test: (command: Command) => boolean, most?: number): number[] {
    const { frames } = this.samples;
    return frames.whereNotable((frame) => {
      const command = this.commandOf(frame);
      return command !== undefined && test(command);
    }, most);
  }

  /** Whether SO changes, apart from the host's own data on it. */
  movesByItself(so: Signal): boolean {
    const { frames, trace } = this.samples;
    const nextStart = (frame: number): Picoseconds =>
      frame + 1 < frames.count ? frames.start(frame + 1) : trace.end;
    const byHost = this.framesOf(writesOnSo).reduce(
      (sum, frame) => sum + changesIn(so, frames.start(frame), nextStart(frame)),
      0,
    );
    return so.times.length > byHost;
  }

  /** A bench without a flash leaves SO floating, except where the host itself sends on it. */
  showsReplies(so: Signal): boolean {
    if (!floats(so)) return so.initial !== UNKNOWN || so.times.length > 0;
    const { frames } = this.samples;
    const isReply = (frame: number): boolean => {
      const command = this.commandOf(frame);
      const start = frames.start(frame);
      if (command ? hostDrivesSo(command) : frames.isWide(frame))
        return (
          command?.data === 'out' && levelAt(so, frames.sampleTime(frame, frames.clocks(frame) - 1)) <= HIGH
        );
      return levelAt(so, start) !== FLOATING || changesIn(so, start, frames.end(frame) - 1) > 0;
    };
    return this.movesByItself(so) && frames.where(isReply, 1).length > 0;
  }

  get usesFourLanes(): boolean {
    return this.framesOf(({ opcodeLanes, dataLanes }) => opcodeLanes === 4 || dataLanes === 4, 1).length > 0;
  }

  /** HOLD moves after an opcode that the part's table lacks, as it does for another maker's quad command. */
  carriesData(hold: Signal): boolean {
    const { frames } = this.samples;
    const isBusy = (frame: number): boolean =>
      !this.commands[frames.opcode[frame]] &&
      frames.clocks(frame) > 8 &&
      changesIn(hold, frames.riseTime(frame, 7), frames.end(frame)) > 0;
    return hold.times.length > 0 && frames.where(isBusy, 1).length > 0;
  }

  /** The chip replied in a frame with HOLD low throughout, so that pin does not hold it. */
  answersWhileHeld(so: Signal, hold: Signal): boolean {
    const { samples } = this;
    const { frames } = samples;
    if (samples.isIdleOutputNoisy || (hold.initial === HIGH && hold.times.length === 0)) return false;
    const answers = (frame: number): boolean =>
      this.commandOf(frame)?.data === 'out' &&
      levelAt(hold, frames.start(frame)) === LOW &&
      isHoldSteady(samples, frame) &&
      toggles(so, frames.riseTime(frame, 7), frames.end(frame));
    return frames.where(answers, 1).length > 0;
  }
}

interface Replies {
  readonly areRepliesLate: boolean;
  readonly isIdMissing: boolean;
}

export function wiringOf(samples: Samples, part: Part, { areRepliesLate, isIdMissing }: Replies): Wiring {
  const { pins, hostOnly, resolution } = samples.trace;
  const { si, so, hold, wp } = pins;
  const pinout = new Pinout(samples, part);
  const soCaptured = !hostOnly && so !== undefined && pinout.showsReplies(so);
  // The QE bit, which a trace need not show, turns HOLD off for every command.
  const ignoresHold =
    part.series === 'standard' &&
    soCaptured &&
    hold !== undefined &&
    !isIdMissing &&
    pinout.answersWhileHeld(so, hold);
  return {
    soCaptured,
    soTrusted: soCaptured && !areRepliesLate && pinout.movesByItself(so),
    hostDrives: {
      si: si !== undefined && (hostOnly === true || resolution.ps === 0),
      so: so !== undefined && floats(so),
    },
    wpCaptured: wp !== undefined,
    holdCaptured: hold !== undefined,
    siCaptured: si !== undefined,
    holdWorks:
      hold === undefined ||
      !(
        ignoresHold ||
        pinout.usesFourLanes ||
        ((!part.listsAllCommands || part.hasMoreCommands) && pinout.carriesData(hold))
      ),
  };
}
