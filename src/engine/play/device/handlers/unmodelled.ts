import { FrameFlag } from '../../../../analysis/analysis.ts';
import { commandsByOpcode } from '../../../../analysis/query/command-table.ts';
import { Reason } from '../../../../analysis/reasons.ts';
import type { TimingSymbol } from '../../../../parts/parameters.ts';
import type { Effect } from '../../../../parts/part.ts';
import { HIGH, LOW, UNKNOWN } from '../../../../signal/signal.ts';
import type { Chip } from '../chip.ts';
import { type Handler, type Request, startOperation } from '../handler.ts';
import type { Stamp } from '../memory.ts';
import { clearSuspensionWhenReady, suspendedFlag } from './suspension.ts';

/** `heard` is false when the chip may have ignored the command. */
type Change = (chip: Chip, request: Request, heard: boolean) => void;

/** The array is safe only while writes are not enabled. */
export function changeAnything(chip: Chip, stamp: Stamp): void {
  const { wel, blockProtection } = chip.registers;
  const { time, transaction } = stamp;
  if (wel.value === HIGH || (wel.value === UNKNOWN && wel.cause >= 0))
    chip.array.fill(stamp, 'lost', 0, chip.array.size);
  chip.abandonOperations(time, transaction, false);
  chip.operations.start({ symbol: undefined, transaction, start: time, sure: false });
  blockProtection.set(UNKNOWN, transaction);
  wel.set(UNKNOWN, wel.value === HIGH ? transaction : -1);
}

/** The chip needs up to this long, but only its status can tell whether it took the command at all. */
function pause(
  chip: Chip,
  { time, transaction }: Request,
  symbol: TimingSymbol | undefined,
  wasBusy: boolean,
): void {
  const remaining = chip.operations.durationOf(symbol);
  // Where no datasheet says, an idle chip is taken to need no time.
  const longest = (symbol && chip.setting.limits[symbol]?.ps) ?? (wasBusy ? Infinity : 0);
  chip.operations.start({ symbol: undefined, transaction, start: time, sure: false, remaining, longest });
}

const writeStatus: Change = (chip, request, heard) => {
  const { blockProtection, volatileWrite } = chip.registers;
  const { command, data, transaction } = request;
  const mayProtect = data.some(
    (byte, i) => ((byte | (byte >> 8)) & (command.protectionBits?.[i] ?? 0xff)) !== 0,
  );
  if (mayProtect) blockProtection.set(UNKNOWN, transaction);
  if (volatileWrite.value !== HIGH) startOperation(chip, request, false);
  volatileWrite.set(LOW, transaction, heard);
};

const suspend: Change = (chip, request, heard) => {
  const { time, transaction } = request;
  const running = chip.operations.runningAt(time);
  const target = running?.target;
  if (!running || !target?.suspendable) {
    // What is running may have begun before the trace did.
    if (running ? running.symbol === undefined && running.sure : chip.presumedReady)
      chip.registers.eraseSuspended.set(UNKNOWN, transaction);
    return;
  }
  target.memory.fill(request, 'lost', target.address, target.length);
  suspendedFlag(chip, target.kind).set(UNKNOWN, transaction);
  chip.suspended[target.kind] = { operation: running, remaining: Math.max(0, running.end - time) };
  if (heard) chip.operations.interrupt();
  pause(chip, request, target.kind === 'program' ? 'tSUSPP' : 'tSUSPE', true);
};

const resume: Change = (chip, { time, transaction }, heard) => {
  const { program, erase } = chip.suspended;
  const paused = program ?? erase;
  const { remaining = 0, operation } = paused ?? {};
  chip.operations.start({
    symbol: undefined,
    transaction,
    start: time,
    sure: false,
    remaining,
    target: operation?.target,
  });
  if (heard && !(program && erase)) clearSuspensionWhenReady(chip, transaction);
  chip.suspended[program ? 'program' : 'erase'] = undefined;
};

const reset: Change = (chip, request, heard) => {
  const { time, transaction, command } = request;
  const { wel, volatileWrite, readWrap } = chip.registers;
  const sure = heard && chip.resetEnabledBy === transaction - 1;
  const wasBusy = chip.operations.runningAt(time) !== undefined;
  chip.abandonOperations(time, transaction, sure);
  for (const flag of [wel, volatileWrite, readWrap])
    if (flag === wel || chip.presumed(flag) !== LOW) flag.set(LOW, transaction, sure);
  pause(chip, request, command.duration, wasBusy);
};

const CHANGES: Readonly<Record<Effect, Change | undefined>> = {
  nothing: undefined,
  'volatile-enable': ({ registers }, { transaction }, heard) =>
    registers.volatileWrite.set(HIGH, transaction, heard),
  status: writeStatus,
  protection({ registers }, { transaction }) {
    registers.blockProtection.set(UNKNOWN, transaction);
    registers.wel.set(LOW, transaction, false);
  },
  'other-memory': (chip, request) => startOperation(chip, request, false),
  suspend,
  resume,
  'reset-enable'(chip, { transaction }, heard) {
    if (heard) chip.resetEnabledBy = transaction;
  },
  reset,
  'read-wrap': ({ registers }, { transaction }) => registers.readWrap.set(UNKNOWN, transaction),
  anything: changeAnything,
};

/** Whether every frame since that one is a whole command, none of them a reset. */
function isOnlyCommandsSince({ part, around }: Chip, transaction: number): boolean {
  const { opcode, flags } = around.transactions.build();
  const isCommand = (byte: number, index: number): boolean => {
    const command = commandsByOpcode(part)[byte];
    return (
      command !== undefined &&
      command.effect !== 'reset' &&
      !(flags[transaction + 1 + index] & FrameFlag.Doubtful)
    );
  };
  return opcode.subarray(transaction + 1).every(isCommand);
}

export const unmodelledWrite: Handler = {
  execute(chip, request, decision) {
    const { resetEnabledBy } = chip;
    const wasCancelled = request.command.effect === 'reset' && resetEnabledBy < request.transaction - 1;
    if (wasCancelled && decision.sure && isOnlyCommandsSince(chip, resetEnabledBy))
      return decision.refuse(Reason.resetCancelled, resetEnabledBy);
    CHANGES[request.command.effect ?? 'anything']?.(chip, request, decision.sure);
    decision.doubt(Reason.unmodelled);
  },
};
