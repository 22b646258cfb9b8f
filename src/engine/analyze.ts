import { TIMING_SYMBOLS } from '../parts/parameters.ts';
import { countUpTo, sliceSignal } from '../signal/search.ts';
import type { Signal } from '../signal/signal.ts';
import type { Trace } from '../signal/trace.ts';
import {
  type Analysis,
  type Finding,
  FrameFlag,
  type TimingResult,
  type TransactionColumns,
  type Verdict,
} from './analysis.ts';
import { Bus } from './bus/bus.ts';
import { joinDrivers } from './bus/wire.ts';
import { reportContention } from './diagnosis/contention.ts';
import { notesOn } from './diagnosis/notes.ts';
import { reportReasons } from './diagnosis/protocol-findings.ts';
import { orderByCause } from './diagnosis/root-causes.ts';
import { timingFindings } from './diagnosis/timing-findings.ts';
import type { AnalysisOptions } from './options.ts';
import { outcomeOf } from './query/transactions.ts';
import { eventsFrom, type Setting, settingFor } from './setting.ts';

/** The trace with the model's output merged into the wires that it drives. */
function withModelOutput(trace: Trace, bus: Bus, setting: Setting, transactions: TransactionColumns): Trace {
  const join = (pin: 'si' | 'so'): Signal => {
    const chip = sliceSignal(bus.port[pin].take(), trace.start, trace.end);
    const host = setting.hostDrives[pin] ? trace.pins[pin] : undefined;
    return joinDrivers(host, chip, trace.end, (start, end) => {
      const transaction = countUpTo(transactions.start, start) - 1;
      const proven = outcomeOf({ part: setting.part, transactions }, transaction) !== 'unknown';
      reportContention(bus.findings, pin, start, end, transaction, proven);
    });
  };
  const si = setting.hostDrives.si ? { si: join('si') } : {};
  return { ...trace, pins: { ...trace.pins, ...si, so: join('so') } };
}

function overallVerdict(
  findings: readonly Finding[],
  timing: readonly TimingResult[],
  { count, flags }: TransactionColumns,
): Verdict {
  if (findings.some(({ severity }) => severity === 'error')) return 'fail';
  const isOpen =
    count === 0 ||
    timing.some(({ verdict }) => verdict === 'inconclusive') ||
    flags.some((flag) => flag & FrameFlag.Doubtful) ||
    flags.every((flag) => flag & (FrameFlag.CutAtStart | FrameFlag.CutAtEnd));
  return isOpen ? 'inconclusive' : 'pass';
}

/** Decodes a trace, plays it into the model of the chip, and judges its timing. */
export function analyze(input: Trace, options: AnalysisOptions = {}): Analysis {
  const setting = settingFor(input, options);
  const bus = new Bus(setting);
  bus.run(input, eventsFrom(input.start, options), options.onProgress);

  const { part, partChoice, limits } = setting;
  const { chip } = bus.device;
  const { foreign } = chip;
  const transactions = bus.transactions.build();
  const trace = setting.soCaptured ? input : withModelOutput(input, bus, setting, transactions);
  const decode = { part, trace, transactions, held: bus.heldWave.build() };
  const isGuess = partChoice === 'assumed';
  const meters = TIMING_SYMBOLS.map((symbol) => bus.meters[symbol]);
  const looksForeign = foreign.commands || foreign.status;
  if (isGuess && looksForeign) for (const meter of meters) meter.doubtViolations();

  reportReasons(decode, bus.findings, (index, partSpecific) => {
    if (transactions.flags[index] & FrameFlag.Doubtful) return false;
    return !isGuess || !(foreign.commands || (partSpecific && foreign.status));
  });
  const findings = orderByCause([
    ...meters.flatMap((meter) => timingFindings(decode, meter)),
    ...bus.findings.build(),
    ...notesOn(input, setting, {
      fileWarnings: options.fileWarnings ?? [],
      frames: transactions.count,
      looksForeign,
    }),
  ]);
  const timing = meters
    .map((meter) => meter.result())
    .filter(({ limit, count }) => limit !== null || count > 0);
  return {
    ...decode,
    partChoice,
    limits,
    soSource: setting.soCaptured ? 'captured' : 'model',
    busy: chip.operations.busyWave.build(),
    hosts: bus.hosts,
    history: chip.history(),
    timing,
    findings,
    verdict: overallVerdict(findings, timing, transactions),
  };
}
