import type { Command, Lanes } from '../parts/part.ts';
import { FLOATING, LOW } from '../signal/signal.ts';
import type { Field } from './scenario.ts';
import { bitsOfBytes } from './syntax/data.ts';

/** One with a `role` has nothing to send, and it is not yet settled whether the host lets go of the pins in it. */
export type DraftField = Field & { readonly role?: 'dummy' | 'receive' };

const LOW_BIT = Uint8Array.of(LOW);

export function sendField(bytes: readonly number[], lanes: Lanes = 1): Field {
  return { clocks: (bytes.length * 8) / lanes, lanes, bits: bitsOfBytes(bytes) };
}

export function dummyField(clocks: number): DraftField {
  return { role: 'dummy', clocks, lanes: 1, bits: LOW_BIT };
}

export function receiveField(bytes: number, lanes: Lanes): DraftField {
  return { role: 'receive', clocks: (bytes * 8) / lanes, lanes, bits: LOW_BIT };
}

/** Everything that a command has before its data. */
export function leadingFields(row: Command, address = 0, modeByte = 0xff): DraftField[] {
  const addressBytes = [address >> 16, (address >> 8) & 0xff, address & 0xff].slice(3 - row.addressBytes);
  return [
    sendField([row.opcode]),
    sendField(row.modeByte ? [...addressBytes, modeByte] : addressBytes, row.addressLanes),
    dummyField(row.dummyClocks),
  ];
}

/**
 * A host that `releases` lets go of the lanes of a dual or quad reply, from the dummy clocks before it on.
 * In every other clock that has nothing to send, SI is low.
 */
export function settleFields(drafts: readonly DraftField[], releases: boolean): Field[] {
  const used = drafts.filter(({ clocks }) => clocks > 0);
  return used.map(({ role, clocks, lanes, bits }, i) => {
    if (!role) return { clocks, lanes, bits };
    const reply = [used[i], used[i + 1], used[i - 1]].find((field) => field?.role === 'receive');
    if (!releases || !reply || reply.lanes === 1) return { clocks, lanes: 1, bits };
    const floating = new Uint8Array(reply.lanes).fill(FLOATING);
    return { clocks, lanes: reply.lanes, bits: floating, turnsRound: role === 'receive' };
  });
}

export function clocksOf(fields: readonly Field[]): number {
  return fields.reduce((sum, { clocks }) => sum + clocks, 0);
}
