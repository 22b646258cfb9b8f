import { countUpTo, levelBeforeEdge } from '../../signal/search.ts';
import { HIGH, LOW, type Signal } from '../../signal/signal.ts';
import type { Picoseconds } from '../../signal/time.ts';
import type { Analysis } from '../analysis.ts';
import { Reason } from '../reasons.ts';
import { registersAt, type RegisterValues } from './chip-registers.ts';
import { commandsByOpcode, makesBusy } from './command-table.ts';
import { commandOf, outcomeOf } from './transactions.ts';

export const SUSPENDABLE = ['program', 'erase'] as const;
type Suspendable = (typeof SUSPENDABLE)[number];

export interface ChipOperation {
  /** The transaction that began it. Null when the trace does not show one. */
  readonly transaction: number | null;
  readonly stage: 'running' | 'suspending' | 'suspended' | 'resuming';
  readonly kind: Suspendable | 'other';
  /** False when the trace leaves open whether the chip is really in this stage. */
  readonly sure: boolean;
}

/** What the chip is working on, from the end of one frame until it is ready or the next such frame ends. */
interface Turn {
  readonly current: Omit<ChipOperation, 'sure'>;
  readonly paused: Readonly<Record<Suspendable, number | null>>;
}

interface Turns {
  readonly times: Picoseconds[];
  readonly turns: Turn[];
}

const UNSEEN: Turn = {
  current: { transaction: null, stage: 'running', kind: 'other' },
  paused: { program: null, erase: null },
};
const turnsByAnalysis = new WeakMap<Analysis, Turns>();

/** Whether the chip was ready at some time from `from` to `to`. */
function wasReady(busy: Signal, from: Picoseconds, to: Picoseconds): boolean {
  const first = countUpTo(busy.times, from);
  for (let edge = countUpTo(busy.times, to); edge >= first; edge--)
    if (levelBeforeEdge(busy, edge) === LOW) return true;
  return false;
}

function turnAt(analysis: Analysis, { times, turns }: Turns, time: Picoseconds): Turn {
  const index = countUpTo(times, time) - 1;
  if (index < 0) return UNSEEN;
  const turn = turns[index];
  return wasReady(analysis.busy, times[index], time) ? { ...turn, current: UNSEEN.current } : turn;
}

function turnAfter(analysis: Analysis, earlier: Turns, index: number): Turn | null {
  const { start, reason } = analysis.transactions;
  const outcome = outcomeOf(analysis, index);
  const command = commandOf(analysis, index);
  if (!command || outcome === 'ignored' || outcome === 'aborted') return null;
  if (reason[index] === Reason.finishedFirst || reason[index] === Reason.cutAtEnd) return null;
  const { action } = command;

  const { current, paused } = turnAt(analysis, earlier, start[index]);
  if (action === 'suspend') {
    if (current.kind === 'other') return null;
    return {
      current: { ...current, stage: 'suspending' },
      paused: { ...paused, [current.kind]: current.transaction },
    };
  }
  if (action === 'resume') {
    const kind = registersAt(analysis, start[index]).suspended.program === LOW ? 'erase' : 'program';
    return { current: { transaction: paused[kind], stage: 'resuming', kind }, paused };
  }
  const kind = action === 'program' || action === 'erase' ? action : 'other';
  return { current: { transaction: index, stage: 'running', kind }, paused };
}

/** One pass over the transactions, on first use. */
function turnsOf(analysis: Analysis): Turns {
  let found = turnsByAnalysis.get(analysis);
  if (found) return found;
  found = { times: [], turns: [] };
  const { count, opcode } = analysis.transactions;
  const matters = commandsByOpcode(analysis.part).map((command) => command && makesBusy(command));
  for (let index = 0; index < count; index++) {
    const turn = matters[opcode[index]] && turnAfter(analysis, found, index);
    if (!turn) continue;
    found.times.push(analysis.transactions.end[index]);
    found.turns.push(turn);
  }
  turnsByAnalysis.set(analysis, found);
  return found;
}

/** The running operation, if any, and then the suspended ones. */
export function operationsAt(
  analysis: Analysis,
  time: Picoseconds,
  { busy, suspended, powered }: RegisterValues,
): ChipOperation[] {
  if (powered === LOW) return [];
  const { current, paused } = turnAt(analysis, turnsOf(analysis), time);
  const operations: ChipOperation[] = [];
  if (busy === HIGH || (busy !== LOW && current.transaction !== null)) {
    const hasResumed =
      current.stage === 'resuming' && current.kind !== 'other' && suspended[current.kind] !== HIGH;
    operations.push({ ...current, stage: hasResumed ? 'running' : current.stage, sure: busy === HIGH });
  }
  for (const kind of SUSPENDABLE) {
    const transaction = paused[kind];
    const isPlausible = suspended[kind] === HIGH || (suspended[kind] !== LOW && transaction !== null);
    if (isPlausible && operations.at(0)?.kind !== kind)
      operations.push({ transaction, stage: 'suspended', kind, sure: suspended[kind] === HIGH });
  }
  return operations;
}
