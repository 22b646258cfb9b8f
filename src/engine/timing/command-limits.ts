import type { Limits } from '../../parts/limits.ts';
import type { TimingSymbol } from '../../parts/parameters.ts';
import { type Command, limitsFor, type Part } from '../../parts/part.ts';
import type { Meters } from './meter.ts';

/** Puts a command's own limits on the meters, from its opcode until the next frame begins. */
export class CommandLimits {
  private readonly byCommand = new Map<Command | undefined, Limits>();
  private readonly symbols: readonly TimingSymbol[];

  constructor(
    part: Part,
    private readonly limits: Limits,
    private readonly meters: Meters,
  ) {
    for (const row of part.commands) this.byCommand.set(row, limitsFor(row, part, limits));
    const named = new Set(part.commands.flatMap((row) => Object.keys(row.limits ?? {}) as TimingSymbol[]));
    // That wait outlasts the frame, so the device sets it.
    named.delete('tRDPD');
    this.symbols = [...named];
  }

  use(command: Command | undefined): void {
    for (const symbol of this.symbols) {
      const limit = (this.byCommand.get(command) ?? this.limits)[symbol] ?? null;
      if (this.meters[symbol].limit !== limit) this.meters[symbol].setLimit(limit);
    }
  }
}
