import type { Limits } from '../../../parts/limits.ts';
import type { TimingSymbol } from '../../../parts/parameters.ts';
import { type Command, limitsFor, type Part } from '../../../parts/part.ts';
import type { Meters } from './meter.ts';

interface OwnLimits {
  readonly symbols: readonly TimingSymbol[];
  readonly limits: Limits;
}

const NONE: OwnLimits = { symbols: [], limits: {} };

/** Puts a command's own limits on the meters, from its opcode until the next frame begins. */
export class CommandLimits {
  private readonly byForm = new Map<Command, OwnLimits>();
  private inUse = NONE;

  constructor(
    private readonly part: Part,
    private readonly limits: Limits,
    private readonly meters: Meters,
  ) {}

  use(command: Command | undefined): void {
    const own = command?.limits ? this.ownLimitsOf(command) : NONE;
    if (own === this.inUse) return;
    for (const symbol of this.inUse.symbols) this.meters[symbol].setLimit(this.limits[symbol] ?? null);
    for (const symbol of own.symbols) this.meters[symbol].setLimit(own.limits[symbol] ?? null);
    this.inUse = own;
  }

  private ownLimitsOf(command: Command): OwnLimits {
    let own = this.byForm.get(command);
    if (own) return own;
    const limits = limitsFor(command, this.part, this.limits);
    // tRDPD outlasts the frame, so the device sets it.
    const symbols = (Object.keys(limits) as TimingSymbol[]).filter(
      (symbol) => symbol !== 'tRDPD' && limits[symbol] !== this.limits[symbol],
    );
    this.byForm.set(command, (own = symbols.length > 0 ? { symbols, limits } : NONE));
    return own;
  }
}
