import { opcodesWhere, type Part, supports } from '../parts/part.ts';
import type { Random } from '../random.ts';
import { readsFor, type Techniques } from './techniques.ts';

/** What one driver always does in the same way. */
export interface Habits {
  techniques: Techniques;
  wakes: boolean;
  id: 0x9f | 0x90 | 0xab | 'none';
  readOpcode: number;
  programOpcode: number;
  filler: 0x00 | 0xff | 'random';
  /** Whether the controller keeps driving in the first half of a wide read's dummy clocks. */
  drivesDummies: boolean;
  waiting: 'poll-frames' | 'one-long-frame' | 'maximum-time';
  /** Roughly how many polls a typical write takes. Far fewer than in a tight loop, to keep captures small. */
  pollsPerWrite: number;
  sleepsBeforePolling: boolean;
  checksWel: boolean;
  checksReadyFirst: boolean;
  checksErrors: boolean;
  /** Reads a register before it writes it, and after. */
  checksRegisters: boolean;
  disablesAfterWrite: boolean;
  readsBack: boolean;
  /** A fault in how the controller was set up, which garbles every command. */
  mistake?: 'cs-per-byte' | 'lsb-first' | 'swapped-words';
}

export function drawHabits(random: Random, part: Part, techniques: Techniques): Habits {
  const ids = ([0x90, 0xab] as const).filter((opcode) => part.commands[opcode]?.reply);
  // A driver that uses a maker's own features has mostly asked whose chip it has.
  const id = random.weighted(
    techniques.size > 0 ? { jedec: 80, older: 5, none: 15 } : { jedec: 60, older: 12, none: 28 },
  );
  const reads = readsFor(part, techniques);
  const readOpcode = random.pick([
    ...[0x03, 0x03, 0x0b].filter((opcode) => reads.includes(opcode)),
    ...reads,
  ]);
  const { address, dataLanes } = part.commands[readOpcode];
  const programsOn = (lanes: number) =>
    opcodesWhere(
      part,
      (command) => command.kind === 'program' && command.address === address && command.dataLanes === lanes,
    );
  const quadPrograms = dataLanes === 4 && !techniques.has('qpi') && random.chance(0.6) ? programsOn(4) : [];
  return {
    techniques,
    wakes: supports(part, 'wake') && random.chance(0.25),
    id:
      id === 'jedec' || techniques.has('sfdp')
        ? 0x9f
        : id === 'older' && ids.length > 0
          ? random.pick(ids)
          : 'none',
    readOpcode,
    programOpcode: random.pick(quadPrograms.length > 0 ? quadPrograms : programsOn(1)),
    filler: random.pick([0x00, 0x00, 0xff, 0xff, 'random']),
    drivesDummies: random.chance(0.3),
    waiting: techniques.has('flag-status')
      ? 'poll-frames'
      : random.weighted({ 'poll-frames': 70, 'one-long-frame': 20, 'maximum-time': 10 }),
    pollsPerWrite: Math.round(random.spread(1.5, 12)),
    sleepsBeforePolling: random.chance(0.2),
    checksWel: random.chance(0.25),
    checksReadyFirst: random.chance(0.25),
    checksErrors: random.chance(0.3),
    checksRegisters: random.chance(0.75),
    disablesAfterWrite: random.chance(0.12),
    readsBack: random.chance(0.8),
  };
}
