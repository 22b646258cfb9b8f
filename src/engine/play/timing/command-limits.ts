import type { Limit, Limits } from '../../../parts/limits.ts';
import type { TimingSymbol } from '../../../parts/parameters.ts';
import { type Command, limitsFor, type Part } from '../../../parts/part.ts';
import type { Meter, Meters } from './meter.ts';

type Row = readonly (Limit | null)[];

/** Puts a command's own limits on the meters, from its opcode until the next frame begins. */
export class CommandLimits {
  /** The meters that some command has a limit of its own for, and each opcode's limits for them. */
  private readonly meters: readonly Meter[];
  private readonly usual: Row;
  private readonly byOpcode: Row[];
  private inUse: Row;

  constructor(part: Part, limits: Limits, meters: Meters) {
    const named = new Set(part.commands.flatMap((row) => Object.keys(row.limits ?? {}) as TimingSymbol[]));
    // That wait outlasts the frame, so the device sets it.
    named.delete('tRDPD');
    const rowOf = (table: Limits): Row => [...named].map((symbol) => table[symbol] ?? null);
    this.meters = [...named].map((symbol) => meters[symbol]);
    this.inUse = this.usual = rowOf(limits);
    this.byOpcode = new Array<Row>(256).fill(this.usual);
    for (const command of part.commands) {
      const row = rowOf(limitsFor(command, part, limits));
      if (row.some((limit, index) => limit !== this.usual[index])) this.byOpcode[command.opcode] = row;
    }
  }

  use(command: Command | undefined): void {
    const row = command ? this.byOpcode[command.opcode] : this.usual;
    if (row === this.inUse) return;
    this.inUse = row;
    this.meters.forEach((meter, index) => {
      if (meter.limit !== row[index]) meter.setLimit(row[index]);
    });
  }
}
