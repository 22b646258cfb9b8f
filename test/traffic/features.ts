// What a capture really holds, whatever its driver set out to use.
import type { Frame } from './bus.ts';
import { type Command, registerWith } from './parts/part.ts';
import { shippedModes } from './parts/shape.ts';
import type { Rig } from './rig.ts';
import { BANK } from './units.ts';

type Test = (frames: readonly Frame[], rig: Rig) => unknown;

const some =
  (test: (frame: Frame, command: Partial<Command>, rig: Rig) => unknown): Test =>
  (frames, rig) =>
    frames.some((frame) => test(frame, (frame.kind && rig.part.commands[frame.opcode!]) || {}, rig));

const hasQuad = some(({ shape, modes }) => modes.qpi || shape?.dataLanes === 4);
const isSpi = (kind: string, { modes, kind: seen }: Frame) => seen === kind && !modes.qpi;

const TESTS = {
  'dual-io': some(({ shape }) => shape?.addressLanes === 2),
  'quad-read': some((frame) => isSpi('read', frame) && frame.shape!.dataLanes === 4),
  'quad-program': some((frame) => isSpi('program', frame) && frame.shape!.dataLanes === 4),
  'set-qe': some(
    ({ kind, data }, { registers }, rig) =>
      kind === 'write-register' &&
      hasQuad(rig.bus.frames, rig) &&
      registers!.slice(0, data.length).includes(registerWith(rig.part, 'QE')!),
  ),
  qpi: some(({ modes }) => modes.qpi),
  dtr: some((_, { dtr }) => dtr),
  'continuous-read': some(({ modes }) => modes.continued !== undefined),
  'set-wait': some(
    ({ kind, modes }, _, { part }) => kind === 'read' && modes.waitSetting !== shippedModes(part).waitSetting,
  ),
  '4-byte-mode': some(({ modes }) => modes.fourByte),
  '4-byte-opcodes': some((_, { address }) => address === 4),
  'top-address': some(
    ({ address = 0, shape }, { registers }) =>
      registers?.includes('top') || (shape?.addressBytes === 3 && address >= BANK),
  ),
  'starts-in-qpi': ([{ modes }]) => modes.qpi,
  'starts-in-4-byte-mode': ([{ modes }]) => modes.fourByte,
  'starts-in-continuous-read': ([{ modes }]) => modes.continued !== undefined,
  'four-pins-of-quad': (frames, rig) => !rig.analyzer.hasWpAndHold && hasQuad(frames, rig),
  'reset-in-both-widths': some(
    ({ clocks, meant }, _, { habits }) =>
      habits.techniques.has('reset-in-both-widths') && clocks === 2 && !meant,
  ),
  sfdp: some(({ kind }) => kind === 'sfdp'),
  'flag-status': some((_, { registers }) => registers?.includes('flags')),
  'volatile-writes': some(({ kind }, _, { part }) => kind === 'volatile-enable' && part.pageBytes > 1),
  suspend: some(({ kind }) => kind === 'suspend' || kind === 'resume'),
  'block-protection': some(
    ({ kind }, _, { habits }) => habits.techniques.has('block-protection') && kind === 'erase',
  ),
  locks: some(({ kind }, _, { part }) => part.ranges && /^(lock|unlock|.*-lock|.*-sector)$/.test(kind ?? '')),
  'no-datasheet': (_, { part }) => !part.hasProfile,
} satisfies Record<string, Test>;

export const FEATURES = [...Object.keys(TESTS), 'plain'];

/** `plain` if it has no other. */
export function featuresOf(frames: readonly Frame[], rig: Rig) {
  const features = Object.entries(TESTS).flatMap(([name, test]: [string, Test]) =>
    test(frames, rig) ? name : [],
  );
  return features.length > 0 ? features : ['plain'];
}
