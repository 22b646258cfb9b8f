import { effectiveLimit } from '../../analysis/verdict.ts';
import { formatLimit, type Limit } from '../../parts/limits.ts';
import { PARAMETERS, type TimingSymbol } from '../../parts/parameters.ts';
import type { Command, Part } from '../../parts/part.ts';
import { formatHex } from '../../signal/byte.ts';
import { plural } from '../../signal/count.ts';
import { formatDuration, type Picoseconds } from '../../signal/time.ts';

/** The worst case of a broken limit. */
export interface Violation {
  readonly symbol: TimingSymbol;
  readonly part: Part;
  readonly limit: Limit;
  readonly measured: Picoseconds;
  /** How far past the limit it is, in words. */
  readonly excess: string;
  /** The data pin concerned: "SI", or another in a dual or quad transfer. */
  readonly pin: string;
  readonly command: Command | null;
  /** The frame's clock period, where it has two clocks. */
  readonly period: Picoseconds | undefined;
  readonly clocks: number;
}

type Lines = readonly [effect: string, advice: string];

const NO_PROMISE = 'The chip is not specified to work like this. The model carries on as if it did.';
const BIT_IS_X = 'The chip may have latched either level, so the bit is X.';
const MAY_MISCOUNT = 'The chip may have counted that clock or not, so the outcome of the frame is unknown.';
const WP_OPEN = 'The chip may have seen WP low and refused the status write.';
const NOT_THE_HOST =
  'This limit binds the flash, not the host. Check the load on SO, the skew between the probes, and the delays of a simulated flash.';

function tooFast({ part, limit, measured, command, symbol }: Violation): Lines {
  const allows = ({ clock, limits, dtr, addressBytes, onlyIn }: Command): boolean =>
    !dtr &&
    !onlyIn &&
    addressBytes <= (command?.addressBytes ?? 0) &&
    effectiveLimit(limits?.[clock] ?? part.limits[clock] ?? limit) <= measured;
  const faster = part.commands
    .filter(
      (other) =>
        other.action === command?.action &&
        other.opcode !== command.opcode &&
        other.dataLanes === 1 &&
        allows(other),
    )
    .sort((a, b) => a.dummyClocks - b.dummyClocks)
    .at(0);
  const needsRapidS = symbol === 'fCLK' && command?.clock === 'fMAX';
  const alternative = needsRapidS
    ? ', or sample with RapidS'
    : faster && `, or use ${formatHex(faster.opcode)}, which passes at this clock`;
  return [NO_PROMISE, `Slow the clock to ${formatLimit(limit)}${alternative ?? ''}.`];
}

function csHigh({ limit, period }: Violation): Lines {
  const count = period ? Math.ceil(limit.ps / period - 1e-3) : 0;
  const cycles = count > 0 ? `, which is ${plural(count, 'cycle')} of this clock` : '';
  return [NO_PROMISE, `Keep CS high for at least ${formatLimit(limit)} between frames${cycles}.`];
}

function lastClock(clocks: number, other: number): string {
  const [fewer, more] = [Math.min(clocks, other), Math.max(clocks, other)];
  const ragged = [more, fewer].filter((count) => count % 8 !== 0);
  const drop = ragged.length === 1 ? `; with ${ragged[0]}, it drops a command that acts when CS rises` : '';
  return `The chip may have counted ${fewer} or ${more} bits${drop}.`;
}

const waitLonger =
  (event: string) =>
  ({ limit }: Violation): Lines => [
    'The chip may not have heard the frame.',
    `Wait ${formatLimit(limit)} after ${event} before CS falls.`,
  ];

const LINES: Partial<Record<TimingSymbol, (violation: Violation) => Lines>> = {
  tDS: ({ pin, excess }) => [BIT_IS_X, `Change ${pin} at least ${excess} earlier, or slow the clock.`],
  tDH: ({ pin, excess }) => [
    BIT_IS_X,
    `Keep ${pin} steady at least ${excess} longer. In modes 0 and 3 it changes on the SCK fall.`,
  ],
  tCLKH: ({ excess }) => [
    NO_PROMISE,
    `Keep SCK high at least ${excess} longer: slow the clock or raise its duty cycle.`,
  ],
  tCLKL: ({ excess }) => [
    NO_PROMISE,
    `Keep SCK low at least ${excess} longer: slow the clock or lower its duty cycle.`,
  ],
  tCSH: csHigh,
  tCSLS: ({ excess }) => [MAY_MISCOUNT, `Lower CS at least ${excess} earlier.`],
  tCSHH: ({ excess }) => [
    MAY_MISCOUNT,
    `Lower CS at least ${excess} later, or stop the clock while CS is high.`,
  ],
  tCSLH: ({ excess, clocks }) => [
    lastClock(clocks, clocks - 1),
    `Raise CS at least ${excess} later, or drop that clock if it is a stray one.`,
  ],
  tCSHS: ({ excess, clocks }) => [
    lastClock(clocks, clocks + 1),
    `Stop the clock before CS rises, or delay that rise by ${excess}.`,
  ],
  tHLS: ({ excess }) => [MAY_MISCOUNT, `Lower HOLD at least ${excess} earlier.`],
  tHHH: ({ excess }) => [MAY_MISCOUNT, `Lower HOLD at least ${excess} later.`],
  tHHS: ({ excess }) => [MAY_MISCOUNT, `Raise HOLD at least ${excess} earlier.`],
  tHLH: ({ excess }) => [MAY_MISCOUNT, `Raise HOLD at least ${excess} later.`],
  tWPS: ({ excess }) => [WP_OPEN, `Raise WP at least ${excess} earlier.`],
  tWPH: ({ excess }) => [WP_OPEN, `Lower WP at least ${excess} later.`],
  'host-setup': ({ measured, excess }) => [
    measured < 0
      ? `The flash's inputs are not at fault, but SO settles ${formatDuration(-measured)} after the host samples it.`
      : "The flash's inputs are not at fault, but the host may read either level.",
    `Give SO ${excess} more: slow the clock, shorten the board delay, or sample on the next fall as RapidS does.`,
  ],
  'host-hold': ({ excess }) => [
    'The host may read the next bit instead.',
    `Sample at least ${excess} earlier, or add board delay.`,
  ],
  tEDPD: waitLonger('B9h'),
  tRDPD: waitLonger('ABh'),
  tVCSL: waitLonger('power-on'),
  tPUW: ({ limit }) => [
    'The chip ignored the command.',
    `Wait ${formatLimit(limit)} after power-on before any write.`,
  ],
};

/** What the chip did about a broken limit, and what to change. */
export function adviseOn(violation: Violation): Lines {
  const { group } = PARAMETERS[violation.symbol];
  if (group === 'clock') return tooFast(violation);
  if (group === 'slew') {
    return [
      NO_PROMISE,
      "Raise the host's drive strength, or lower the series resistor or the load on SCK. Check the probe's bandwidth too.",
    ];
  }
  if (group === 'operation') {
    return [
      'The host did nothing wrong.',
      'Check the supply and the wear of the chip, and that this is the right part.',
    ];
  }
  return (
    LINES[violation.symbol]?.(violation) ?? ['A host that relies on this limit may misread SO.', NOT_THE_HOST]
  );
}
