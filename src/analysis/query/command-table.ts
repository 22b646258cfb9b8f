import type { Command, Part } from '../../parts/part.ts';

const tables = new WeakMap<Part, readonly (Command | undefined)[]>();

/** A part's commands for a loop over many frames. An unlisted opcode, or -1 for none, gives undefined. */
export function commandsByOpcode(part: Part): readonly (Command | undefined)[] {
  let table = tables.get(part);
  if (!table) {
    table = Array.from({ length: 256 }, (_, opcode) =>
      part.commands.find((command) => command.opcode === opcode),
    );
    tables.set(part, table);
  }
  return table;
}

/** Whether the chip is busy after it, so that a host would poll. A sleeping or waking chip gives no status. */
export function makesBusy({ action, duration }: Command): boolean {
  if (action === 'power-down' || action === 'wake') return false;
  return duration !== undefined || action === 'suspend' || action === 'resume';
}

/** Whether every flash clears WEL once it has carried out this write. No source says so of those that take no time. */
export function spendsWel({ action, duration, effect }: Command): boolean {
  return action === 'program' || action === 'erase' || duration !== undefined || effect === 'other-memory';
}

export function readsRegister(command: Command | null | undefined): boolean {
  return command?.action === 'read-status' || command?.action === 'read-register';
}
