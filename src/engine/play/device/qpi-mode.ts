import { FrameFlag } from '../../../analysis/analysis.ts';
import type { Part } from '../../../parts/part.ts';
import { HIGH, LOW, UNKNOWN } from '../../../signal/signal.ts';
import type { Signs } from '../../identify/signs.ts';
import type { Frame } from '../bus/frame.ts';
import type { Facts } from '../facts.ts';
import type { Flag } from './flag.ts';
import { isProven, type Misstep } from './lapses.ts';

/** With the other lanes high, two ones on SI are FFh. */
const LOWEST_LIKE_FF = 0xc0;

/** Compares the width of each opcode with the chip's QPI flag, which the replies may put right. */
export class QpiMode {
  /** The host's latest command was in QPI, and is taken to have been heard. */
  private wasHeard = false;

  constructor(
    private readonly part: Part,
    private readonly flag: Flag,
    private readonly frame: Frame,
    private readonly facts: Facts,
  ) {}

  take(signs: Signs, sent: number): Misstep | undefined {
    const isQpi = signs.frames.isQpi(sent);
    const misstep = isQpi ? this.takeFourLanes(signs, sent) : this.takeOneLane(signs, sent);
    this.wasHeard = isQpi && !misstep;
    return misstep;
  }

  private takeFourLanes({ hearings, frames }: Signs, sent: number): Misstep | undefined {
    const { flag, part, frame } = this;
    frame.flags |= FrameFlag.Qpi;
    // Without IO2 and IO3, too little shows that the frame is a command.
    if (frames.opcode[sent] < 0) flag.set(HIGH, frame.index, false);
    if (flag.value === HIGH || frames.opcode[sent] < 0) return undefined;
    const hearing = hearings.ahead(sent);
    const isWayOut = hearings.leaves(sent);
    if (flag.value === UNKNOWN && flag.cause < 0 && !isWayOut && hearing !== 'silent' && frames.command(sent))
      this.facts.startModes.qpi ??= { transaction: frame.index, isAnswered: hearing === 'answered' };
    if (hearing === 'answered') flag.learn(HIGH, -1);
    const misstep = { kind: 'not-qpi', cause: flag.cause } as const;
    if (flag.value === LOW)
      return { ...misstep, hearing, isModelOpen: !part.listsAllCommands || part.hasMoreCommands };
    // A chip that is asleep is as silent.
    const isUnlikely = flag.value === UNKNOWN && (isWayOut ? !this.wasHeard : hearing === 'silent');
    return isUnlikely ? { ...misstep, isModelOpen: true } : undefined;
  }

  private takeOneLane(signs: Signs, sent: number): Misstep | undefined {
    const { flag, frame } = this;
    const { hearings, frames } = signs;
    if (flag.value !== HIGH) {
      const isProbe = sent < signs.probes && frames.command(sent)?.data === 'out';
      return isProbe ? { kind: 'probe', cause: -1, hearing: 'silent' } : undefined;
    }
    if (!hearings.isOneLane(sent)) return undefined;
    frame.flags &= ~FrameFlag.Qpi;
    // On SI alone, a command on four lanes can look like one on a single lane.
    const misstep = {
      kind: 'qpi',
      cause: flag.cause,
      hearing: hearings.ahead(sent),
      isModelOpen: !frames.trace.pins.so,
    } as const;
    if (misstep.hearing === 'answered') {
      flag.learn(LOW, -1);
      return undefined;
    }
    const leavesByFf = this.part.commands.some(({ opcode, sets }) => opcode === 0xff && sets?.qpi === 0);
    if (!isProven(signs, sent, misstep) || (leavesByFf && frames.opcode[sent] >= LOWEST_LIKE_FF))
      flag.set(UNKNOWN, frame.index);
    return misstep;
  }
}
