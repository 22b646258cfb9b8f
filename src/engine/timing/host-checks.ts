import type { Limits } from '../../parts/limits.ts';
import type { Picoseconds } from '../../signal/time.ts';
import type { HostInput } from '../options.ts';
import type { Meters } from './meter.ts';

/** The host's side of a read: SCK travels to the flash and SO travels back, and the host needs it steady. */
export class HostChecks {
  host: HostInput | undefined;

  constructor(
    private readonly meters: Meters,
    private readonly limits: Limits,
  ) {}

  setHost(host: HostInput): void {
    this.host = host;
    this.meters['host-setup'].setLimit({ ps: host.setup, source: 'user' });
    this.meters['host-hold'].setLimit({ ps: host.hold, source: 'user' });
  }

  /**
   * True when the host cannot rely on the bit that was launched at `launch`.
   * `nextFall` is Infinity when the frame ends first, and the bit then stays until CS rises.
   */
  misses(launch: Picoseconds, rise: Picoseconds, nextFall: Picoseconds): boolean {
    const { host } = this;
    const { tV, tOH } = this.limits;
    const sample = host?.rapidS ? nextFall : rise;
    if (!host || !tV || sample === Infinity) return false;
    const roundTrip = 2 * host.boardDelay;
    const late = this.meters['host-setup'].measure(launch + tV.ps + roundTrip, sample);
    if (!tOH || nextFall === Infinity) return late;
    return this.meters['host-hold'].measure(sample, nextFall + tOH.ps + roundTrip) || late;
  }
}
