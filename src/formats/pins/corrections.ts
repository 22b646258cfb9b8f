import { LOW, type Signal } from '../../signal/signal.ts';
import type { PinName } from '../../signal/trace.ts';
import type { Levels } from '../logic-reader.ts';
import { type Assignment, BY_BEHAVIOUR } from './assignment.ts';
import { FLASH_FIT } from './find-bus.ts';
import { LaneFinder } from './find-lanes.ts';
import { Traffic } from './traffic.ts';

/** How many times as well another reading must fit to overrule a name. */
const CLEAR_LEAD = 4;
/** Fewer frames say too little about what kind of device this is. */
const MIN_FOREIGN_FRAMES = 8;
/** A named CS is inverted only if no more than this share of SCK lies in its frames, and the inverse frames this well. */
const MAX_WRONG_COVERAGE = 0.1;
const MIN_INVERTED_FRAMING = 0.65;

/** The assigned pins over the whole capture, and whether they behave as their names say. */
export class AssignedBus {
  readonly traffic: Traffic;
  private readonly signals: Partial<Record<PinName, Signal>>;

  /** `levels` holds one signal for each of the assignment's picks, of which CS and SCK are the first. */
  constructor(
    private readonly assignment: Assignment,
    levels: Levels,
  ) {
    this.signals = Object.fromEntries(assignment.picks.map(({ pin }, i) => [pin, levels.signals[i]]));
    const [cs, sck] = levels.signals;
    this.traffic = new Traffic(cs, assignment.get('cs')?.inverted === true, sck, levels);
  }

  get showsFlash(): boolean {
    return this.bestFit(this.traffic) >= FLASH_FIT;
  }

  /** Inverts CS, and swaps SI and SO, where the traffic leaves no doubt. */
  correct(): void {
    const traffic = this.correctPolarity();
    const { assignment } = this;
    const [si, so] = [assignment.get('si'), assignment.get('so')];
    const [siFit, soFit] = [this.fit(traffic, 'si'), this.fit(traffic, 'so')];
    const isSwapped = soFit > FLASH_FIT && soFit > CLEAR_LEAD * siFit && this.siRestsLikeSo(traffic);
    if (so && isSwapped && assignment.isOpen('si') && assignment.isOpen('so')) {
      assignment.set({ pin: 'si', wire: so.wire, reason: `${BY_BEHAVIOUR}: it carries the opcodes` });
      if (si) assignment.set({ pin: 'so', wire: si.wire, reason: `${BY_BEHAVIOUR}: swapped with SI` });
      assignment.warnings.push(
        `${assignment.quote(so.wire)} is labelled as SO but carries the opcodes, so SI and SO are swapped. ` +
          'If the labels are those of the flash, its wires are crossed.',
      );
    } else if (si && !si.inverted && Math.max(siFit, soFit) < FLASH_FIT && isLongTraffic(traffic)) {
      assignment.warnings.push(
        "Few frames start with a flash's command. This may be another kind of device, or the pins may be wrong.",
      );
    }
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

  private siRestsLikeSo(traffic: Traffic): boolean {
    const { si, so } = this.signals;
    return !si || !so || new LaneFinder(traffic, so).restsInOpcodes(si);
  }

  private fit(traffic: Traffic, pin: PinName): number {
    const signal = this.signals[pin];
    return signal ? traffic.commandFit(signal) : 0;
  }

  private bestFit(traffic: Traffic): number {
    return Math.max(this.fit(traffic, 'si'), this.fit(traffic, 'so'));
  }
}

/** A host that raises CS after every byte shows few opcodes too, and has a finding of its own. */
function isLongTraffic({ frames }: Traffic): boolean {
  return frames.filter(({ clocks }) => clocks > 8).length >= MIN_FOREIGN_FRAMES;
}
