import { countUpTo, levelAt } from '../../signal/search.ts';
import { FLOATING, HIGH, type Level, LOW, type Signal, UNKNOWN } from '../../signal/signal.ts';
import { formatDuration, type Picoseconds } from '../../signal/time.ts';
import { type Analysis, FrameFlag } from '../analysis.ts';
import { operationsAt } from './chip-operations.ts';
import { serialStateAt } from './chip-phase.ts';
import { registersAt } from './chip-registers.ts';
import { type Beat, latestBeat, nextBeat, timeOfBeat } from './beats.ts';
import { explainTransaction } from './explain.ts';
import { describeBeat, describeByte, describeLaunch, idleReason } from './narrate-bits.ts';
import type { StepSize } from './steps.ts';
import { commandOf, outcomeOf, transactionAt } from './transactions.ts';

/** Tells of one kind of event, if it happens at this very time. Otherwise it gives the empty string. */
type Teller = (analysis: Analysis, time: Picoseconds, size: StepSize) => string;

const MOVES = ['falls', 'rises', 'becomes unknown', 'floats'] as const;

/** The level that a signal changes to at this very time. */
function changeAt(signal: Signal | undefined, time: Picoseconds): Level | undefined {
  if (!signal) return undefined;
  const edge = countUpTo(signal.times, time) - 1;
  return signal.times[edge] === time ? (signal.levels[edge] as Level) : undefined;
}

function isSelected({ trace }: Analysis, time: Picoseconds): boolean {
  return levelAt(trace.pins.cs, time) === LOW;
}

/** The latest and the next beat of the frame under way. */
function beatsAround(analysis: Analysis, time: Picoseconds): [last?: Beat, next?: Beat] {
  const index = transactionAt(analysis, time);
  return index === null ? [] : [latestBeat(analysis, index, time), nextBeat(analysis, index, time)];
}

function isOutput(at: Beat): boolean {
  return at.field.direction === 'out' && !idleReason(at);
}

function frameEnd(analysis: Analysis, index: number): string {
  const isCut = analysis.transactions.flags[index] & FrameFlag.CutAtEnd;
  const outcome = outcomeOf(analysis, index);
  const name = commandOf(analysis, index)?.name;
  // The other explanations name the command themselves.
  const frame = `frame ${index}${name && outcome === 'done' ? `, ${name}` : ''}`;
  const lead = isCut ? `The trace breaks off in ${frame}.` : `CS rises and ends ${frame}.`;
  return `${lead} ${explainTransaction(analysis, index)}`;
}

function frameStart(analysis: Analysis, time: Picoseconds, index: number | null): string {
  const flags = index === null ? 0 : analysis.transactions.flags[index];
  if (flags & FrameFlag.CutAtStart)
    return 'CS is low already, so the start of this frame is not in the trace.';
  const { powered, asleep, busy } = registersAt(analysis, time);
  if (powered === LOW) return 'CS falls, but the chip has no power.';
  if (asleep === HIGH)
    return 'CS falls: the chip is in deep power-down, and listens only for the opcode that wakes it.';
  if (flags & FrameFlag.NoOpcode)
    return 'CS falls: the chip is in a continuous read, and waits for an address.';
  if (busy === HIGH) return 'CS falls: the chip is still busy, so it will turn most opcodes away.';
  if (flags & FrameFlag.Qpi)
    return 'CS falls: the chip is in QPI mode, and waits for an opcode on four pins.';
  return `CS falls: the chip is selected in mode ${levelAt(analysis.trace.pins.sck, time - 1) === HIGH ? 3 : 0}, and waits for an opcode.`;
}

const tellCs: Teller = (analysis, time) => {
  const { start, end } = analysis.transactions;
  const index = transactionAt(analysis, time);
  const level = changeAt(analysis.trace.pins.cs, time);
  if (index !== null && time === end[index]) return frameEnd(analysis, index);
  if (level === LOW || (index !== null && time === start[index])) return frameStart(analysis, time, index);
  if (level === undefined) return '';
  if (level === UNKNOWN) return 'CS becomes unknown, so the chip may or may not be selected.';
  const wasSelected = isSelected(analysis, time - 1);
  return `CS ${MOVES[level]}${wasSelected ? ' with no clock in the frame, so there is no command' : ': the chip is not selected'}.`;
};

function fall(analysis: Analysis, time: Picoseconds): string {
  const [last, next] = beatsAround(analysis, time);
  if (next && isOutput(next)) return describeLaunch(next);
  if (next)
    return `the chip latches nothing on this edge, so the host is free to change ${next.field.lanes > 1 ? 'its data' : 'SI'}.`;
  return last && isOutput(last)
    ? 'the host has had its last bit, and will not read what the chip launches now.'
    : 'the frame has no more clocks.';
}

const tellSck: Teller = (analysis, time, size) => {
  const level = changeAt(analysis.trace.pins.sck, time);
  if (level === undefined) return '';
  const lead = `SCK ${MOVES[level]}`;
  if (!isSelected(analysis, time))
    return changeAt(analysis.trace.pins.cs, time) === undefined
      ? `${lead}, but the chip is not selected and takes no notice.`
      : '';
  if (level > HIGH) return `${lead}, so the chip may miscount its clocks.`;
  const [at, next] = beatsAround(analysis, time);
  if (at && timeOfBeat(at) === time) {
    const launch = at.field.dtr && next && isOutput(next) ? ` On the same edge, ${describeLaunch(next)}` : '';
    return (size === 'byte' && describeByte(at)) || `${lead}: ${describeBeat(at)}${launch}`;
  }

  const [wasHeld, isHeld] = [time - 1, time].map((then) => levelAt(analysis.held, then) === HIGH);
  if (wasHeld && !isHeld) return `${lead}: the hold ends, and the frame goes on where it stopped.`;
  if (level === HIGH ? isHeld : wasHeld)
    return `${lead}, but the frame is on hold, so the chip does not count this clock.`;
  if (level === HIGH) return `${lead} back to its last level, which is no new clock.`;
  return `${lead}: ${fall(analysis, time)}${isHeld ? ' The hold begins.' : ''}`;
};

/** In a quad command and in QPI mode, HOLD and WP carry data. */
function isQuad(analysis: Analysis, time: Picoseconds): boolean {
  const index = transactionAt(analysis, time);
  if (index === null) return false;
  return (
    commandOf(analysis, index)?.dataLanes === 4 || (analysis.transactions.flags[index] & FrameFlag.Qpi) !== 0
  );
}

const tellHold: Teller = (analysis, time) => {
  const level = changeAt(analysis.trace.pins.hold, time);
  if (level === undefined || isQuad(analysis, time)) return '';
  const lead = `HOLD ${MOVES[level]}`;
  if (!isSelected(analysis, time)) return `${lead}, which does nothing while the chip is not selected.`;
  const held = changeAt(analysis.held, time);
  if (held === HIGH) return `${lead}: the chip pauses the frame, ignores SCK and SI, and lets go of SO.`;
  if (held === LOW) return `${lead}: the hold ends, and the frame goes on where it stopped.`;
  const isDeferred = level <= HIGH && levelAt(analysis.trace.pins.sck, time) === HIGH;
  return isDeferred ? `${lead} while SCK is high, so it can take effect only when SCK falls.` : `${lead}.`;
};

const tellWp: Teller = (analysis, time) => {
  const level = changeAt(analysis.trace.pins.wp, time);
  if (level === undefined || isQuad(analysis, time)) return '';
  const state = level === UNKNOWN ? 'may be asserted' : level === LOW ? 'is asserted' : 'is released';
  return `WP ${MOVES[level]}: write protect ${state}.`;
};

const tellReady: Teller = (analysis, time) => {
  if (changeAt(analysis.busy, time) !== LOW) return '';
  const now = registersAt(analysis, time);
  if (now.powered === LOW) return 'The power goes, and the chip stops what it was doing.';
  const operation = operationsAt(analysis, time - 1, registersAt(analysis, time - 1)).at(0);
  const index = operation?.stage === 'suspended' ? null : (operation?.transaction ?? null);
  const wasSure = levelAt(analysis.busy, time - 1) === HIGH;
  if (!operation || index === null)
    return wasSure ? 'The chip is ready again.' : 'From here on the chip is known to be ready.';
  const name = `${commandOf(analysis, index)?.name} from frame ${index}`;
  if (operation.stage === 'suspending') return `${name} is now suspended, and the chip is ready.`;
  const elapsed = formatDuration(time - analysis.transactions.end[index], 4);
  return wasSure
    ? `${name} ends ${elapsed} after it began, and the chip is ready.`
    : `${name} is over by now, ${elapsed} after it began, and the chip is ready.`;
};

const tellData: Teller = (analysis, time) => {
  const { pins } = analysis.trace;
  const changes = (['si', 'so', 'wp', 'hold'] as const).flatMap((pin) => {
    const level = changeAt(pins[pin], time);
    if (level === undefined) return [];
    const move = level === FLOATING ? 'floats' : level === UNKNOWN ? 'stops being valid' : `goes to ${level}`;
    return `${pin.toUpperCase()} ${move}`;
  });
  if (changes.length === 0) return '';
  const lead = changes.join(' and ');
  if (!isSelected(analysis, time)) return `${lead} while the chip is not selected.`;
  if (levelAt(analysis.held, time) === HIGH) return `${lead} while the frame is on hold.`;
  const [, next] = beatsAround(analysis, time);
  if (!next) return `${lead} after the last clock of the frame.`;
  const wait = formatDuration(timeOfBeat(next) - time);
  return `${lead}, ${wait} before the ${next.clock % 1 ? 'fall' : 'rise'} of clock ${Math.floor(next.clock) + 1}.`;
};

/** For a time between events. */
function describeState(analysis: Analysis, time: Picoseconds): string {
  const { phase, position, transaction, clocks } = serialStateAt(analysis, time);
  if (phase === 'held') return 'The frame is on hold.';
  if (phase === 'ignoring') return `The chip ignores the rest of frame ${transaction}.`;
  if (phase === 'unknown') return `What the chip makes of frame ${transaction} is not known.`;
  if (phase !== 'idle')
    return clocks === 0
      ? 'The chip is selected, and waits for a clock.'
      : `Frame ${transaction} is in its ${phase} phase, after ${position}.`;
  const { powered, asleep, busy } = registersAt(analysis, time);
  if (powered === LOW) return 'The chip has no power.';
  if (asleep === HIGH) return 'The chip is in deep power-down.';
  return `The chip is not selected, and ${busy === UNKNOWN ? 'may be busy' : busy === HIGH ? 'is busy' : 'is ready'}.`;
}

/** What the chip does at one time, in plain words. With steps of a byte it tells of the byte and not its last bit. */
export function narrate(analysis: Analysis, time: Picoseconds, size: StepSize): string {
  const events = [tellReady, tellCs, tellHold, tellWp, tellSck].map((tell) => tell(analysis, time, size));
  return events.filter(Boolean).join(' ') || tellData(analysis, time, size) || describeState(analysis, time);
}
