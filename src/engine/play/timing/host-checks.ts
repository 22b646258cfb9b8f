import type { HostInput } from '../../../analysis/options.ts';
import type { Limit } from '../../../parts/limits.ts';
import type { Picoseconds } from '../../../signal/time.ts';
import type { Wires } from '../bus/wires.ts';
import type { Meters } from './meter.ts';

/** The host's side of a read: SCK travels to the flash and SO travels back, and the host needs it steady. */
export class HostChecks {
  host: HostInput | undefined;
  /** The tV that the setup limit was last worked out for. */
  private tV: Limit | null = null;

  constructor(
    private readonly meters: Meters,
    private readonly wires: Wires,
  ) {}

  setHost(host: HostInput): void {
    this.host = host;
    this.tV = null;
    this.meters['host-setup'].setLimit({ ps: host.setup, source: 'user' });
    this.meters['host-hold'].setLimit({ ps: host.hold, source: 'user' });
  }

  /**
   * A mask of the bits that the host cannot rely on, in a run of clocks whose first bit was launched at
   * `firstLaunch`. Where the frame ends before the next fall, the bit stays until CS rises.
   */
  misses(firstLaunch: Picoseconds, first: number, count: number): number {
    const { host } = this;
    const tV = this.meters.tV.limit;
    const tOH = this.meters.tOH.limit;
    if (!host || !tV) return 0;
    const { times } = this.wires.sck;
    const { 'host-setup': setup, 'host-hold': hold } = this.meters;
    const csRise = this.wires.cs.next;
    if (tV !== this.tV) this.allowFor(tV, host);
    const roundTrip = 2 * host.boardDelay;
    let missed = 0;
    for (let edge = first; edge < first + 2 * count; edge += 2) {
      const hasFall = edge + 1 < times.length && times[edge + 1] < csRise;
      missed <<= 1;
      if (host.rapidS && !hasFall) continue;
      const sample = times[host.rapidS ? edge + 1 : edge];
      const launch = edge === first ? firstLaunch : times[edge - 1];
      if (setup.measure(launch + tV.ps + roundTrip, sample)) missed |= 1;
      if (tOH && hasFall && hold.measure(sample, times[edge + 1] + tOH.ps + roundTrip)) missed |= 1;
    }
    return missed;
  }

  /** The same for one bit at double rate, which the host samples on the edge that launches the next. */
  missesAt(launch: Picoseconds, sample: Picoseconds): boolean {
    const { host, meters } = this;
    const tV = meters.tV.limit;
    const tOH = meters.tOH.limit;
    if (!host || !tV) return false;
    if (tV !== this.tV) this.allowFor(tV, host);
    const roundTrip = 2 * host.boardDelay;
    const isLate = meters['host-setup'].measure(launch + tV.ps + roundTrip, sample);
    return (tOH !== null && meters['host-hold'].measure(sample, sample + tOH.ps + roundTrip)) || isLate;
  }

  /** Where tV may be longer or shorter, the host needs that much more or less time. */
  private allowFor(tV: Limit, { setup }: HostInput): void {
    this.tV = tV;
    const alternatives = tV.alternatives?.map((other) => ({ ...other, ps: setup + other.ps - tV.ps }));
    this.meters['host-setup'].setLimit({ ps: setup, source: 'user', ...(alternatives && { alternatives }) });
  }
}
