import { type Analysis, FrameFlag, type TransactionColumns } from '../../analysis/analysis.ts';
import type { AnalysisOptions } from '../../analysis/options.ts';
import { countUpTo, sliceSignal } from '../../signal/search.ts';
import { LANE_PINS, type Trace } from '../../signal/trace.ts';
import type { Samples } from '../clean/clean.ts';
import { Flaw } from '../clean/flaws.ts';
import type { Reading } from '../identify/reading.ts';
import { Bus } from './bus/bus.ts';
import { joinDrivers, showsHostAlone } from './bus/wire.ts';
import type { Facts } from './facts.ts';
import { eventsFrom, type Setting, settingFor } from './setting.ts';
import type { Meters } from './timing/meter.ts';
import { measureSlew } from './timing/slew.ts';

/** What the chip did, as far as each frame and those before it tell. */
export interface Played extends Pick<
  Analysis,
  'part' | 'trace' | 'held' | 'busy' | 'hosts' | 'transactions' | 'history'
> {
  readonly samples: Samples;
  readonly reading: Reading;
  readonly setting: Setting;
  readonly meters: Meters;
  readonly facts: Facts;
}

/** The trace with the model's output merged into the wires that it drives. */
function withModelOutput(trace: Trace, bus: Bus, setting: Setting, transactions: TransactionColumns): Trace {
  const pins = { ...trace.pins };
  const { contentions } = bus.facts;
  LANE_PINS.forEach((pin, lane) => {
    const host = showsHostAlone(trace, setting, pin) ? trace.pins[pin] : undefined;
    if (!host && pin !== 'so') return;
    const chip = sliceSignal(bus.port.drivers[lane].take(), trace.start, trace.end);
    pins[pin] = joinDrivers(host, chip, trace.end, (start, end) =>
      contentions.push({ pin, start, end, transaction: countUpTo(transactions.start, start) - 1 }),
    );
  });
  contentions.sort((a, b) => a.start - b.start);
  return { ...trace, pins };
}

/** Stage 3: what did the chip do? The one pass of bus, timing and device. */
export function play(samples: Samples, reading: Reading, options: AnalysisOptions): Played {
  const { trace } = samples;
  const setting = settingFor(samples, reading, options);
  const outages = samples.outages.map((time) => ({ time, kind: 'outage' }) as const);
  const bus = new Bus(setting);
  bus.run(
    trace,
    [...eventsFrom(trace.start, options), ...outages].sort((a, b) => a.time - b.time),
    options.onProgress,
  );
  const transactions = bus.transactions.build();
  measureSlew(trace, transactions, bus.meters, bus.frame);
  const { chip } = bus.device;
  return {
    samples,
    reading,
    setting,
    part: reading.part,
    trace: setting.soCaptured ? trace : withModelOutput(trace, bus, setting, transactions),
    held: bus.heldWave.build(),
    busy: chip.operations.busyWave.build(),
    hosts: bus.hosts,
    transactions,
    history: chip.history(),
    meters: bus.meters,
    facts: bus.facts,
  };
}

/** Whether the capture of a transaction is in doubt, as against what the host sent in it. */
export function isFlawed({ samples, transactions }: Played, transaction: number): boolean {
  if (!(transactions.flags[transaction] & FrameFlag.Doubtful)) return false;
  return samples.flaws[countUpTo(samples.trace.pins.cs.times, transactions.start[transaction])] !== Flaw.None;
}
