import { LOW, type Signal } from '../../signal/signal.ts';
import type { Picoseconds } from '../../signal/time.ts';
import type { PinName } from '../../signal/trace.ts';
import type { LogicRecording } from '../logic-reader.ts';
import { type Assignment, BY_BEHAVIOUR } from './assignment.ts';
import { commandFit } from './commands.ts';
import { FLASH_FIT } from './find-bus.ts';
import { LaneFinder } from './find-lanes.ts';
import { quadOrder } from './quad-order.ts';
import { Traffic } from './traffic.ts';

/** How many times as well another reading must fit to overrule a name. */
const CLEAR_LEAD = 4;
/** A named CS is inverted only if no more than this share of SCK lies in its frames, and the inverse frames this well. */
const MAX_WRONG_COVERAGE = 0.1;
const MIN_INVERTED_FRAMING = 0.65;

/** The assigned pins over the whole capture, and whether they behave as their names say. */
export class AssignedBus {
  readonly traffic: Traffic;
  readonly signals: Partial<Record<PinName, Signal>>;

  /** `levels` holds one signal for each of the assignment's picks, of which CS and SCK are the first. */
  constructor(
    private readonly assignment: Assignment,
    private readonly levels: LogicRecording,
  ) {
    this.signals = Object.fromEntries(assignment.picks.map(({ pin }, i) => [pin, levels.signals[i]]));
    const [cs, sck] = levels.signals;
    this.traffic = new Traffic(cs, assignment.get('cs')?.inverted === true, sck, levels);
  }

  get resolution(): Picoseconds {
    return this.levels.resolution().ps;
  }

  get showsFlash(): boolean {
    return this.bestFit(this.traffic) >= FLASH_FIT;
  }

  /** Inverts CS, and swaps SI and SO or IO2 and IO3, where the traffic leaves no doubt. Whether it did any. */
  correct(): boolean {
    const traffic = this.correctPolarity();
    const { si, so, wp, hold } = this.signals;
    const lower = this.correctLower(traffic);
    const [io0, io1] = lower ? [so, si] : [si, so];
    const isCrossed = io0 && io1 && wp && hold && quadOrder(traffic, [io0, io1, wp, hold]) === 'crossed';
    const swaps = [lower, isCrossed && this.correctUpper()].filter(Boolean);
    if (swaps.length > 0) {
      this.assignment.warnings.push(
        `${swaps.join(' ')} If the labels are those of the flash, its wires are crossed.`,
      );
    }
    return swaps.length > 0 || traffic !== this.traffic;
  }

  /** Returns what it did, in words. */
  private correctLower(traffic: Traffic): string | undefined {
    const { assignment } = this;
    const [si, so] = [assignment.get('si'), assignment.get('so')];
    if (!so || !assignment.isOpen('si') || !assignment.isOpen('so')) return undefined;
    if (!this.isLowerCrossed(traffic)) return undefined;
    assignment.set({ pin: 'si', wire: so.wire, reason: `${BY_BEHAVIOUR}: it carries the opcodes` });
    if (si) assignment.set({ pin: 'so', wire: si.wire, reason: `${BY_BEHAVIOUR}: swapped with SI` });
    return `${assignment.quote(so.wire)} is labelled as SO but carries the opcodes, so SI and SO are swapped.`;
  }

  private correctUpper(): string | undefined {
    const { assignment } = this;
    const [wp, hold] = [assignment.get('wp'), assignment.get('hold')];
    if (!wp || !hold || !assignment.isOpen('wp') || !assignment.isOpen('hold')) return undefined;
    const reason = `${BY_BEHAVIOUR}: it makes the addresses of quad reads run on`;
    assignment.set({ pin: 'wp', wire: hold.wire, reason });
    assignment.set({ pin: 'hold', wire: wp.wire, reason });
    return `Quad reads follow on from each other only with ${assignment.quote(hold.wire)} as IO2 and ${assignment.quote(wp.wire)} as IO3, so those two are swapped.`;
  }

  private correctPolarity(): Traffic {
    const { assignment, traffic } = this;
    const pick = assignment.get('cs');
    if (
      !pick ||
      pick.inverted ||
      !assignment.isOpen('cs') ||
      traffic.coverage > MAX_WRONG_COVERAGE ||
      this.showsFlash
    ) {
      return traffic;
    }
    const { cs, sck, span } = traffic;
    const high = new Traffic(cs, true, sck, span);
    // Another device's clocks also come while CS is high, but then CS does not rest low.
    if (cs.initial !== LOW && this.bestFit(high) < 2 * FLASH_FIT) return traffic;
    if (traffic.framing > 0 || high.framing < MIN_INVERTED_FRAMING) return traffic;
    assignment.set({ ...pick, inverted: true });
    return high;
  }

  private isLowerCrossed(traffic: Traffic): boolean {
    const { si, so, wp, hold } = this.signals;
    const [siFit, soFit] = [this.fit(traffic, 'si'), this.fit(traffic, 'so')];
    if (!so || soFit <= Math.max(FLASH_FIT, siFit)) return false;
    if (!si) return true;
    const lanes = new LaneFinder(traffic, so, this.resolution);
    // With a first byte on all four lanes, SO spells opcodes by chance.
    if (wp && hold && !lanes.restsInOpcodes(wp) && !lanes.restsInOpcodes(hold)) return false;
    return (soFit > CLEAR_LEAD * siFit && lanes.restsInOpcodes(si)) || lanes.isOutput(si);
  }

  private fit(traffic: Traffic, pin: PinName): number {
    const signal = this.signals[pin];
    return signal ? commandFit(traffic, signal).fit : 0;
  }

  private bestFit(traffic: Traffic): number {
    return Math.max(this.fit(traffic, 'si'), this.fit(traffic, 'so'));
  }
}
