import type { TimeSpan } from '../../signal/time.ts';
import type { Wire } from '../format.ts';
import type { LogicReader } from '../logic-reader.ts';
import type { Assignment } from './assignment.ts';
import type { Probe } from './find-bus.ts';
import type { NameMatches } from './match-by-name.ts';
import { scopeOf, signalKey, widthOf, wiresOf } from './wire-names.ts';

const MAX_PROBES = 40;
const MAX_NAMED_SELECTS = 8;
const MAX_VECTOR_WIDTH = 32;

/** Some wires, at the start of the capture. */
export interface Look extends TimeSpan {
  readonly probes: readonly Probe[];
  readonly isWhole: boolean;
}

/** The wires worth a look: those with a pin or a chip select's name, then the outermost, single bits first. */
export function wiresToProbe(assignment: Assignment, { selects }: NameMatches): Wire[] {
  const cs = assignment.get('cs');
  const scope = cs && scopeOf(cs.wire.channel);
  const others = assignment.names.channels
    .filter((channel) => widthOf(channel) <= MAX_VECTOR_WIDTH)
    .filter((channel) => scope === undefined || scopeOf(channel) === scope)
    .sort((a, b) => a.scope.length - b.scope.length || widthOf(a) - widthOf(b))
    .slice(0, MAX_PROBES);
  const wires = new Map<string, Wire>();
  for (const wire of [
    ...assignment.wires,
    ...selects.slice(0, MAX_NAMED_SELECTS),
    ...others.flatMap(wiresOf),
  ]) {
    if (wires.size < MAX_PROBES && !wires.has(signalKey(wire))) wires.set(signalKey(wire), wire);
  }
  return [...wires.values()];
}

export async function lookAt(reader: LogicReader, wires: readonly Wire[], changes: number): Promise<Look> {
  const { signals, ...look } = await reader.look(wires, changes);
  return { ...look, probes: wires.map((wire, i) => ({ wire, signal: signals[i] })) };
}
