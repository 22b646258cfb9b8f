import type { Command, Part } from '../../parts/part.ts';

/** A part's commands for a loop over many frames. An unlisted opcode, or -1 for none, gives undefined. */
export function commandsByOpcode({ commands }: Part): readonly (Command | undefined)[] {
  return Array.from({ length: 256 }, (_, opcode) => commands.find((command) => command.opcode === opcode));
}
