import { type Clocked, clockTime } from '../../analysis/query/clocks.ts';
import { pinsOfOccurrence } from '../../analysis/query/occurrences.ts';
import { commandOf, type Decode } from '../../analysis/query/transactions.ts';
import { formatLimit, formatMeasured, type Limit } from '../../parts/limits.ts';
import { PARAMETERS } from '../../parts/parameters.ts';
import { formatHex } from '../../signal/byte.ts';
import { formatDuration } from '../../signal/time.ts';
import type { OccurrenceLog } from '../play/occurrence-log.ts';
import type { Meter } from '../play/timing/meter.ts';
import type { BrokenLimit, Evidence, Faults } from './faults.ts';
import { adviseOn, type Violation } from './timing-advice.ts';

function whoseLimit({ source, reference }: Limit, partName: string): string {
  if (source === 'datasheet') return `the ${partName} datasheet's limit`;
  return source === 'user'
    ? 'a limit set by the user'
    : `a limit borrowed from a related part${reference ? `, the ${reference}` : ''}`;
}

function summarize({ symbol, part, limit, measured, pin, command }: Violation): string {
  const { group, bound, span } = PARAMETERS[symbol];
  const source = whoseLimit(limit, part.name);
  if (group === 'clock') {
    const subject = command ? `${command.name} (${formatHex(command.opcode)})` : 'A frame';
    return `${subject} was clocked at ${formatMeasured(symbol, measured)}, but ${symbol} allows at most ${formatLimit(limit)} (${source}).`;
  }
  if (group === 'slew') {
    return `From ${span} the slew was ${formatMeasured(symbol, measured)}, but ${symbol} needs at least ${formatLimit(limit)} (${source}).`;
  }
  const interval = span.replace('SI', pin);
  const demand = bound === 'min' ? 'needs at least' : 'allows at most';
  return `The time from ${interval} was ${formatDuration(measured, 7)}, but ${symbol} ${demand} ${formatLimit(limit)} (${source}).`;
}

function brokenLimitOf(
  decode: Decode & Clocked,
  meter: Meter,
  log: OccurrenceLog,
  limit: Limit,
): BrokenLimit {
  const { symbol } = meter;
  const occurrences = log.build();
  const measured = occurrences.measured[log.worst];
  const transaction = occurrences.transaction[log.worst];
  const [from, to] = pinsOfOccurrence(occurrences, log.worst);
  const dataPin = symbol === 'tDS' ? from : symbol === 'tDH' ? to : 'si';
  const clocks = decode.transactions.clocks[transaction] ?? 0;
  const violation: Violation = {
    symbol,
    part: decode.part,
    limit,
    measured,
    excess: formatDuration(Math.abs(measured - limit.ps)),
    pin: dataPin.toUpperCase(),
    command: commandOf(decode, transaction),
    period: clocks > 1 ? clockTime(decode, transaction, 1) - clockTime(decode, transaction, 0) : undefined,
    clocks,
  };
  const { group, bound, name } = PARAMETERS[symbol];
  const title =
    group === 'clock'
      ? 'Clock too fast'
      : `${name}${group === 'wait' ? ': too soon' : bound === 'min' ? ' too short' : ' too slow'}`;
  const [effect, advice] = adviseOn(violation);
  return {
    timing: { symbol, measuredPs: measured, limit },
    log,
    isInSoundFrames: log === meter.violations,
    text: { title, summary: summarize(violation), effect, advice },
  };
}

export function reportBrokenLimits(evidence: Evidence, faults: Faults): void {
  for (const meter of Object.values(evidence.meters)) {
    const { brokenLimit, violations, suspicions } = meter;
    for (const log of [violations, suspicions])
      if (brokenLimit && log.count > 0)
        faults.brokenLimits.push(brokenLimitOf(evidence, meter, log, brokenLimit));
  }
}
