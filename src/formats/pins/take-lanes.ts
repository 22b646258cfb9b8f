import type { Signal } from '../../signal/signal.ts';
import type { PinName } from '../../signal/trace.ts';
import { type Assignment, BY_BEHAVIOUR } from './assignment.ts';
import type { AssignedBus } from './corrections.ts';
import type { Probe } from './find-bus.ts';
import { LaneFinder } from './find-lanes.ts';
import { qpiLanes } from './qpi-lanes.ts';
import { modeByteOrder, quadOrder } from './quad-order.ts';

/** Takes SO, HOLD and WP from the spare wires, where they are missing. Returns what stays in doubt. */
export function takeLanes(
  assignment: Assignment,
  bus: AssignedBus,
  probes: readonly Probe[],
): string | undefined {
  const { si } = bus.signals;
  const isLacking = (['so', 'wp', 'hold'] as const).some((pin) => assignment.lacks(pin));
  if (!si || !isLacking || probes.length === 0 || !bus.showsFlash) return undefined;
  const spare = (): Probe[] => probes.filter(({ wire }) => !assignment.holderOf(wire));
  const wiresOf = (list: readonly Probe[]): string => assignment.quote(...list.map(({ wire }) => wire));
  const take = (pin: PinName, { wire, signal }: Probe, evidence: string): Signal => {
    assignment.set({ pin, wire, reason: `${BY_BEHAVIOUR}: ${evidence}` });
    return signal;
  };
  const lanes = new LaneFinder(bus.traffic, si, bus.resolution);

  let { so } = bus.signals;
  if (assignment.lacks('so')) {
    const outputs = lanes.outputs(spare());
    if (outputs.length > 1) return `${wiresOf(outputs)} could each be SO.`;
    const silent = lanes.silentOutput(spare());
    if (outputs.length === 1) so = take('so', outputs[0], "in the replies it follows SCK's falls");
    else if (silent) so = take('so', silent, 'no channel carries replies, and this one looks undriven');
  }

  const lacksUpper = [assignment.lacks('wp'), assignment.lacks('hold')];
  const quad = lacksUpper.includes(true) ? lanes.quadLanes(spare()) : [];
  const order =
    so && quad.length === 2 && !lacksUpper.includes(false)
      ? [quadOrder, modeByteOrder]
          .map((orderOf) => orderOf(bus.traffic, [si, so, quad[0].signal, quad[1].signal]))
          .find(Boolean)
      : undefined;
  const inQpi = so && !lacksUpper.includes(false) ? qpiLanes(bus.traffic, si, so, spare()) : undefined;
  if (inQpi) {
    take('wp', inQpi[0], 'as IO2, it completes the opcodes of QPI mode');
    take('hold', inQpi[1], 'as IO3, it completes the opcodes of QPI mode');
  } else if (order) {
    const [io2, io3] = order === 'crossed' ? quad.toReversed() : quad;
    take('wp', io2, 'as IO2, it makes sense of the addresses or mode bytes of quad reads');
    take('hold', io3, 'as IO3, it makes sense of the addresses or mode bytes of quad reads');
  } else if (quad.length > 0) {
    assignment.warnings.push(
      `Quad data is on ${wiresOf(quad)} too, but nothing tells IO2 from IO3. Assign WP (IO2) and HOLD (IO3) to decode it.`,
    );
  } else if (assignment.lacks('hold')) {
    const holds = spare().filter(({ signal }) => lanes.isHold(signal));
    if (holds.length === 1) take('hold', holds[0], 'frames are whole only without the clocks that it holds');
  }
  return undefined;
}
