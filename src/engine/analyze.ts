import {
  type Analysis,
  type Finding,
  FrameFlag,
  type TimingResult,
  type TransactionColumns,
  type Verdict,
} from '../analysis/analysis.ts';
import type { AnalysisOptions } from '../analysis/options.ts';
import { outcomeOf } from '../analysis/query/transactions.ts';
import { TIMING_SYMBOLS } from '../parts/parameters.ts';
import { countUpTo, sliceSignal } from '../signal/search.ts';
import type { Signal } from '../signal/signal.ts';
import type { Picoseconds } from '../signal/time.ts';
import { sliceTrace, type Trace } from '../signal/trace.ts';
import { removeGlitches } from './clean/glitches.ts';
import { reportContention } from './explain/contention.ts';
import { diagnose } from './explain/diagnose.ts';
import { notesOn } from './explain/notes.ts';
import { filterNote, glitchFindings } from './explain/spikes.ts';
import { undersamplingFindings } from './explain/undersampling.ts';
import { eventsFrom, type Setting, settingFor } from './identify/setting.ts';
import { answersOf } from './judge/answers.ts';
import { openQuestionsOf } from './judge/open-questions.ts';
import { Bus } from './play/bus/bus.ts';
import { joinDrivers } from './play/bus/wire.ts';
import { measureSlew } from './play/timing/slew.ts';

type Decoded = Pick<Analysis, 'part' | 'trace' | 'transactions'>;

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

/** Rules that are errors once proven, so that a warning means that the trace leaves the question open. */
const SUSPICIONS = new Set(['busy', 'so-mismatch', 'bus-contention']);

function overallVerdict(
  findings: readonly Finding[],
  timing: readonly TimingResult[],
  { count, flags }: TransactionColumns,
  isWrongPart: boolean,
): Verdict {
  if (findings.some(({ severity }) => severity === 'error')) return 'fail';
  const isOpen =
    count === 0 ||
    isWrongPart ||
    findings.some(({ rule }) => SUSPICIONS.has(rule)) ||
    timing.some(({ verdict }) => verdict === 'inconclusive') ||
    flags.some((flag) => flag & FrameFlag.Doubtful) ||
    flags.every((flag) => flag & (FrameFlag.CutAtStart | FrameFlag.CutAtEnd));
  return isOpen ? 'inconclusive' : 'pass';
}

/** The trace from its start to the first CS rise after `time`. */
function throughFrameAt(trace: Trace, time: Picoseconds): Trace {
  const { times } = trace.pins.cs;
  return sliceTrace(trace, trace.start, times[countUpTo(times, time)] ?? trace.end);
}

function run(
  input: Trace,
  setting: Required<Setting>,
  options: AnalysisOptions,
  moreFindings: (decode: Decoded) => Finding[],
): Analysis {
  const bus = new Bus(setting);
  bus.run(input, eventsFrom(input.start, options), options.onProgress);

  const { part, partChoice, limits, flaws } = setting;
  const { chip } = bus.device;
  const transactions = bus.transactions.build();
  measureSlew(input, transactions, bus.meters, bus.frame);
  const trace = setting.soCaptured ? input : withModelOutput(input, bus, setting, transactions);
  const decode = { part, trace, transactions, held: bus.heldWave.build() };
  const looksForeign = chip.foreign.commands || chip.foreign.status;
  const findings = diagnose(decode, bus, setting, [
    ...moreFindings(decode),
    ...undersamplingFindings(decode, flaws.undersampling),
    ...notesOn(input, setting, {
      fileWarnings: options.fileWarnings ?? [],
      frames: transactions.count,
      looksForeign,
    }),
  ]);
  const timing = TIMING_SYMBOLS.map((symbol) => bus.meters[symbol].result()).filter(
    ({ limit, count }) => limit !== null || count > 0,
  );
  const openQuestions = openQuestionsOf(decode);
  return {
    ...decode,
    openQuestions,
    answers: answersOf({ findings, timing, transactions, openQuestions }),
    partChoice,
    limits,
    soSource: setting.soCaptured ? 'captured' : 'model',
    busy: chip.operations.busyWave.build(),
    hosts: bus.hosts,
    history: chip.history(),
    timing,
    findings,
    verdict: overallVerdict(findings, timing, transactions, partChoice === 'assumed' && looksForeign),
  };
}

/** Decodes a trace, plays it into the model of the chip, and judges its timing. */
export function analyze(trace: Trace, options: AnalysisOptions = {}): Analysis {
  const setting = settingFor(trace, options);
  const { glitches } = setting.flaws;
  if (options.filterGlitches) {
    const clean = removeGlitches(trace, glitches);
    const cleanSetting = settingFor(clean, options);
    return run(clean, cleanSetting, options, (decode) => [
      filterNote(decode, trace, glitches),
      // Spikes that lay on top of each other, and so outlast the filter.
      ...glitchFindings(decode, cleanSetting.flaws.glitches),
    ]);
  }
  const analyzeWithout = (time: Picoseconds): Analysis => {
    const clean = throughFrameAt(removeGlitches(trace, glitches), time);
    const quiet = { ...options, onProgress: undefined };
    return run(clean, settingFor(clean, quiet), quiet, () => []);
  };
  return run(trace, setting, options, (decode) => glitchFindings(decode, glitches, analyzeWithout));
}
