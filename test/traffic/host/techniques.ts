// What a driver may use beyond plain SPI, and which parts and reads allow it.
import { PARTS } from '../parts/catalog.ts';
import { type Command, hasBit, opcodesWhere, type Part, supports } from '../parts/part.ts';
import { existsIn } from '../parts/shape.ts';
import type { Random } from '../random.ts';

interface Needs {
  part?(part: Part): unknown;
  read?(read: Command, part: Part, qpi: boolean): unknown;
  /** A driver has one technique of a group at most. */
  group?: 'addresses' | 'job';
  /** Often found with it. */
  goesWith?: readonly string[];
}

const TECHNIQUES = {
  /** Nothing but a less common part. */
  plain: {},
  'dual-io': { read: ({ addressLanes }, _, qpi) => addressLanes === 2 && !qpi },
  quad: { read: ({ dataLanes }) => dataLanes === 4 },
  qpi: { part: ({ qpi }) => qpi },
  dtr: { read: ({ dtr }) => dtr },
  'continuous-read': {
    read: ({ modeByte, dtr, addressLanes }, { continuous }) =>
      continuous && modeByte && !dtr && (addressLanes === 4 || continuous.alsoDual),
  },
  'set-wait': { read: (read, { waits }, qpi) => waits?.covers(read, qpi), goesWith: ['qpi'] },
  '4-byte-mode': {
    part: (part) => supports(part, 'enter-4-byte') || (hasBit(part, 'ADS') && part.registers.top),
    group: 'addresses',
  },
  '4-byte-opcodes': { read: ({ address }) => address === 4, group: 'addresses' },
  'top-address': { part: (part) => hasBit(part, 'A0'), group: 'addresses' },
  /** The analyzer starts after the driver has set the chip up. */
  'late-start': { goesWith: ['qpi', 'continuous-read', '4-byte-mode'] },
  'reset-in-both-widths': { part: (part) => part.qpi && supports(part, 'reset-enable') },
  sfdp: { part: (part) => supports(part, 'sfdp') },
  'flag-status': { part: ({ registers }) => registers.flags },
  'volatile-writes': {
    part: (part) => supports(part, 'volatile-enable') && hasBit(part, 'QE'),
    goesWith: ['quad', 'block-protection'],
  },
  suspend: { part: (part) => supports(part, 'suspend'), group: 'job' },
  'block-protection': { part: ({ ranges, hasProfile }) => ranges && hasProfile, group: 'job' },
  locks: { part: (part) => part.ranges && (part.locks || supports(part, 'open-sector')), group: 'job' },
} satisfies Record<string, Needs>;

export type Technique = keyof typeof TECHNIQUES;
export type Techniques = ReadonlySet<Technique>;
export const ALL_TECHNIQUES = Object.keys(TECHNIQUES) as Technique[];

const needsOf = (technique: Technique): Needs => TECHNIQUES[technique];

export const hasOwnJob = (techniques: Techniques) =>
  [...techniques].some((name) => needsOf(name).group === 'job');

/** The reads that a driver with these techniques may use, and no others. */
export function readsFor(part: Part, techniques: Techniques) {
  const qpi = techniques.has('qpi');
  const wanted = [...techniques].flatMap((name) => needsOf(name).read ?? []);
  const wide = (['dual-io', 'quad', 'qpi', 'dtr', 'continuous-read', 'set-wait'] as const).some((name) =>
    techniques.has(name),
  );
  return opcodesWhere(
    part,
    (read) =>
      read.kind === 'read' &&
      existsIn(qpi, read) &&
      wanted.every((fits) => fits(read, part, qpi)) &&
      (wide || (read.addressLanes === 1 && read.dataLanes !== 4)) &&
      (!read.dtr || techniques.has('dtr')) &&
      (read.address !== 4 || techniques.has('4-byte-opcodes')),
  );
}

function allows(part: Part, techniques: readonly Technique[]) {
  const groups = [...new Set(techniques)].flatMap((name) => needsOf(name).group ?? []);
  return (
    new Set(groups).size === groups.length &&
    // A suspended chip may not take the write of a top address.
    !(techniques.includes('suspend') && techniques.includes('top-address')) &&
    techniques.every((name) => !needsOf(name).part || needsOf(name).part!(part)) &&
    readsFor(part, new Set(techniques)).length > 0
  );
}

/** A part that fits and allows the `wanted` techniques, with those and some of the `optional` ones. */
export function drawTechniques(
  random: Random,
  wanted: readonly Technique[],
  optional: readonly Technique[],
  fits: (part: Part) => unknown = () => true,
) {
  const companions = wanted.flatMap((name) => needsOf(name).goesWith ?? []);
  for (;;) {
    const part = random.pick(PARTS.filter(fits));
    const extras = random
      .shuffled(optional)
      .filter((name) => random.chance(companions.includes(name) ? 0.5 : 0.1));
    // The wait of some parts can be set only in QPI.
    const chosen = [...wanted, ...extras.filter((name) => name === 'qpi' && part.qpi)];
    if (!allows(part, chosen)) continue;
    for (const name of extras) if (allows(part, [...chosen, name])) chosen.push(name);
    return { part, techniques: new Set(chosen) };
  }
}
