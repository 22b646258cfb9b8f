import { type Level, type Signal, UNKNOWN } from '../../signal/signal.ts';
import { SignalBuilder } from '../../signal/signal-builder.ts';
import type { Picoseconds } from '../../signal/time.ts';

/** One bit of the variable with an id. */
export interface DumpWire {
  readonly id: string;
  readonly bit: number;
}

/** Where one wire's levels go. */
interface Tap extends DumpWire {
  readonly builder: SignalBuilder;
}

/** The levels of the chosen wires, as far as the dump is read. */
export class Taps {
  /** Each id once. */
  readonly ids: readonly string[];
  /** For each of `ids`, the taps on its bits. */
  readonly ofId: readonly (readonly Tap[])[];
  private readonly all: readonly Tap[];

  constructor(wires: readonly DumpWire[], initial: Level = UNKNOWN) {
    this.all = wires.map(({ id, bit }) => ({ id, bit, builder: new SignalBuilder(initial) }));
    this.ids = [...new Set(wires.map(({ id }) => id))];
    this.ofId = this.ids.map((id) => this.all.filter((tap) => tap.id === id));
  }

  get changes(): number {
    return this.all.reduce((sum, { builder }) => sum + builder.length, 0);
  }

  /** For each of `ids`, its builder if a single level is all that it needs. */
  soleBuilders(): (SignalBuilder | undefined)[] {
    return this.ofId.map((taps) => (taps.length === 1 && taps[0].bit === 0 ? taps[0].builder : undefined));
  }

  prepareForRest(share: number): void {
    for (const { builder } of this.all) builder.prepareForRest(share);
  }

  setAll(time: Picoseconds, level: Level): void {
    for (const { builder } of this.all) builder.set(time, level);
  }

  /** Takes each wire's later changes. */
  append(changes: readonly Omit<Signal, 'initial'>[]): void {
    this.all.forEach(({ builder }, wire) => builder.append(changes[wire]));
  }

  signals(): Signal[] {
    return this.all.map(({ builder }) => builder.build());
  }
}
