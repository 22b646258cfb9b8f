import { bitAt } from '../analysis/bit.ts';
import { STATUS_1 } from '../analysis/history.ts';
import type { AnalysisOptions, ChipEvent } from '../analysis/options.ts';
import { LiveChip } from '../engine/live-chip.ts';
import { commandFor, type Part } from '../parts/part.ts';
import { sliceSignal } from '../signal/search.ts';
import { LOW } from '../signal/signal.ts';
import type { Picoseconds } from '../signal/time.ts';
import { clocksOf, dataRateOf, leadingFields, receiveField, settleFields } from './fields.ts';
import { hostTrace, type Timeline } from './pins/timeline.ts';
import type { Belief, Frame } from './scenario.ts';
import { failAt, type Place } from './scenario-error.ts';
import type { Timing } from './settings.ts';
import type { SizeGuard } from './size.ts';

/** Reads the status until the chip is ready, which takes a chip that has heard everything so far. */
export class Poller {
  private readonly chip: LiveChip;
  private playedTo: Picoseconds = 0;
  private playedEvents = 0;

  constructor(
    private readonly timeline: Timeline,
    /** In time order. The list may grow between polls. */
    private readonly events: readonly ChipEvent[],
    private readonly size: SizeGuard,
    private readonly options: AnalysisOptions & { readonly part: Part },
  ) {
    this.chip = new LiveChip(options);
  }

  /** Without `every`, the second read waits for the moment at which the chip is ready. */
  poll(every: Picoseconds | undefined, belief: Belief, timing: Timing, place: Place): void {
    const { timeline, chip } = this;
    if (timeline.pins.hold.level === LOW)
      failAt(place, 'This poll would never end: HOLD is low, so the chip does not answer.');
    const frame = this.statusRead(belief, timing, place);
    for (;;) {
      this.size.add(frame.clocks, 1, place);
      const { start, end } = timeline.addFrame(frame, timing, place);
      const status = this.playTo(end).at(-1);
      if (status !== undefined && bitAt(status, STATUS_1.BUSY) === LOW) return;
      if (chip.readyAt === Infinity) {
        failAt(place, 'This poll would never end: the chip is in deep power-down or has no power.');
      }
      // An idle chip whose reply is garbled: the findings will say why, which an error here would hide.
      if (chip.readyAt <= start) return;
      const next = Math.max(every === undefined ? chip.readyAt : start + every, end + timing.csGap);
      const readsLeft = Math.ceil((chip.readyAt - start) / (next - start));
      this.size.checkRoom(readsLeft * frame.clocks, readsLeft, place);
      timeline.wait(next - end, place);
    }
  }

  private statusRead(belief: Belief, timing: Timing, place: Place): Frame {
    const { part, limits } = this.options;
    const row =
      commandFor(part, 'read-status') ?? failAt(place, `The ${part.name} has no status register to poll.`);
    const isFast = Math.round(timing.period) < ((limits?.fCLK ?? part.limits.fCLK)?.ps ?? 0);
    const bytes = isFast && row.invalidFastBytes ? 2 * row.invalidFastBytes : 1;
    const form = belief.formOf(row);
    if (form.wait === 'unknown')
      failAt(
        place,
        `A poll needs the dummy clocks of the status read. Give them with "dummy-clocks ${row.keyword} N".`,
      );
    const fields = settleFields([...leadingFields(form), receiveField(bytes, dataRateOf(form))], true);
    return { selected: true, clocks: clocksOf(fields), fields, interruptions: [], changes: [], moves: [] };
  }

  private playTo(end: Picoseconds): Uint16Array {
    const { pins } = this.timeline;
    const start = this.playedTo;
    const segment = hostTrace({ start, end }, (pin) => sliceSignal(pins[pin].signal, start, end));
    const due = this.events.slice(this.playedEvents).filter(({ time }) => time <= end);
    this.playedTo = end;
    this.playedEvents += due.length;
    return this.chip.play(segment, due).reply;
  }
}
