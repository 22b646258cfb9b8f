import { bitsPerClock } from '../analysis/query/transactions.ts';
import type { Command } from '../parts/part.ts';
import { FLOATING, LOW } from '../signal/signal.ts';
import type { Field } from './scenario.ts';
import { bitsOfBytes } from './syntax/data.ts';

/** One with a `role` has nothing to send, and it is not yet settled whether the host lets go of the pins in it. */
export type DraftField = Field & { readonly role?: 'dummy' | 'receive' };

const LOW_BIT = Uint8Array.of(LOW);

/** How a field goes over the pins. */
export type Rate = Pick<Field, 'lanes' | 'dtr'>;

export function dataRateOf({ dataLanes, dtr }: Command): Rate {
  return { lanes: dataLanes, dtr };
}

function sendField(bytes: readonly number[], rate: Rate): Field {
  return { clocks: (bytes.length * 8) / bitsPerClock(rate), ...rate, bits: bitsOfBytes(bytes) };
}

export function dummyField(clocks: number): DraftField {
  return { role: 'dummy', clocks, lanes: 1, bits: LOW_BIT };
}

export function receiveField(bytes: number, rate: Rate): DraftField {
  return { role: 'receive', clocks: (bytes * 8) / bitsPerClock(rate), ...rate, bits: LOW_BIT };
}

/** Everything that a command has before its data, the opcode first. */
export function leadingFields(form: Command, address = 0, modeByte = 0xff): DraftField[] {
  const addressBytes = [24, 16, 8, 0].slice(4 - form.addressBytes).map((shift) => (address >> shift) & 0xff);
  return [
    sendField([form.opcode], { lanes: form.opcodeLanes }),
    sendField(form.modeByte ? [...addressBytes, modeByte] : addressBytes, {
      lanes: form.addressLanes,
      dtr: form.dtr,
    }),
    dummyField(form.dummyClocks),
  ];
}

/**
 * A host that `releases` lets go of the lanes of a dual or quad reply, from the dummy clocks before it on.
 * In every other clock that has nothing to send, SI is low.
 */
export function settleFields(drafts: readonly DraftField[], releases: boolean): Field[] {
  const used = drafts.filter(({ clocks }) => clocks > 0);
  return used.map(({ role, clocks, lanes, dtr, bits }, i) => {
    if (!role) return { clocks, lanes, dtr, bits };
    const reply = [used[i], used[i + 1], used[i - 1]].find((field) => field?.role === 'receive');
    if (!releases || !reply || reply.lanes === 1) return { clocks, lanes: 1, dtr, bits };
    const floating = new Uint8Array(reply.lanes).fill(FLOATING);
    return { clocks, lanes: reply.lanes, dtr, bits: floating, turnsRound: role === 'receive' };
  });
}

export function clocksOf(fields: readonly Field[]): number {
  return fields.reduce((sum, { clocks }) => sum + clocks, 0);
}
