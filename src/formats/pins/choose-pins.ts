import { InputError } from '../../signal/input-error.ts';
import type { PinAssignment, PinName } from '../../signal/trace.ts';
import type { OpenCapture, Wire } from '../format.ts';
import type { LogicReader } from '../logic-reader.ts';
import { Assignment, BY_DECODER, type PinPick } from './assignment.ts';
import { BehaviourSearch } from './by-behaviour.ts';
import { AssignedBus } from './corrections.ts';
import { takeDeclaredPins } from './declared-pins.ts';
import type { Bus } from './find-bus.ts';
import type { NameMatches } from './match-by-name.ts';
import { signalKey, widthOf, WireNames, wiresOf } from './wire-names.ts';

interface PinChoice {
  readonly picks: readonly PinPick[];
  readonly pins: PinAssignment;
  readonly pinReasons: Partial<Record<PinName, string>>;
  readonly otherSelects: readonly string[];
  readonly channels: readonly string[];
  readonly warnings: readonly string[];
}

const MAX_PROBES = 40;
const MAX_NAMED_SELECTS = 8;
const MAX_VECTOR_WIDTH = 32;
/** In changes. A longer look is taken only when a busy channel has used up the shorter before any command. */
const LOOKS = [1 << 17, 1 << 22];
/** Below this share of SCK's edges in frames, the rest may be another device's. */
const SOLE_DEVICE = 0.98;

/** The wires worth a look: those with a pin or a chip select's name, then the outermost, single bits first. */
function wiresToProbe(assignment: Assignment, { selects }: NameMatches): Wire[] {
  const scope = assignment.get('cs')?.wire.channel.scope.join('.');
  const others = assignment.names.channels
    .filter((channel) => widthOf(channel) <= MAX_VECTOR_WIDTH)
    .filter((channel) => scope === undefined || channel.scope.join('.') === scope)
    .sort((a, b) => a.scope.length - b.scope.length || widthOf(a) - widthOf(b))
    .slice(0, MAX_PROBES);
  const wires = new Map<string, Wire>();
  for (const wire of [
    ...assignment.picks.map((pick) => pick.wire),
    ...selects.slice(0, MAX_NAMED_SELECTS),
    ...others.flatMap(wiresOf),
  ]) {
    if (wires.size < MAX_PROBES && !wires.has(signalKey(wire))) wires.set(signalKey(wire), wire);
  }
  return [...wires.values()];
}

async function searchByBehaviour(
  assignment: Assignment,
  matches: NameMatches,
  reader: LogicReader,
): Promise<Bus | undefined> {
  const wires = wiresToProbe(assignment, matches);
  if (wires.length < 2 || wires.length === assignment.picks.length) return undefined;
  let search: BehaviourSearch | undefined;
  for (const changes of LOOKS) {
    const look = await reader.look(wires, changes);
    const probes = wires.map((wire, i) => ({ wire, signal: look.signals[i] }));
    search = new BehaviourSearch(assignment, probes, matches.selects, look);
    if (look.isWhole || search.buses[0]?.fit) break;
  }
  return search?.apply();
}

function requireBus(assignment: Assignment): void {
  const missing = (['cs', 'sck'] as const).filter((pin) => !assignment.get(pin));
  if (missing.length === 0) return;
  const cause = missing.every((pin) => assignment.isOpen(pin))
    ? ' The capture shows no SPI traffic: no channel frames steady bursts of another, as CS does SCK.'
    : '';
  throw assignment.question(
    `no channel was found for ${missing.map((pin) => pin.toUpperCase()).join(' or ')}.${cause} Say which channel is which pin.`,
  );
}

function addWarnings(assignment: Assignment, { rivals }: NameMatches, bus: Bus | undefined): void {
  const cs = assignment.get('cs');
  if (!cs || !assignment.isOpen('cs')) return;
  if (rivals.length > 0 && !bus?.fit && cs.reason !== BY_DECODER) {
    assignment.warnings.push(
      `${assignment.quote(cs.wire)} is taken as CS, but ${assignment.quote(rivals[0])} could be too. Assign CS to say which is the flash's.`,
    );
  }
  if (cs.inverted) {
    assignment.warnings.push(
      `${assignment.quote(cs.wire)} is high during the frames, so it is read inverted. ` +
        "A flash's CS is active low: if the probe was on the flash's own pin, the host has the polarity wrong.",
    );
  }
}

/** The user's choices first, then names and the file's decoder settings, then what the signals do. */
export async function choosePins(
  opened: OpenCapture,
  requested: PinAssignment,
  reader: LogicReader,
): Promise<PinChoice> {
  if (opened.channels.length === 0) throw new InputError('it declares no logic channels.');
  const assignment = new Assignment(new WireNames(opened.channels), requested);
  const matches = takeDeclaredPins(assignment, opened);
  const readAssigned = async (): Promise<AssignedBus> => {
    requireBus(assignment);
    return new AssignedBus(assignment, await reader.read(assignment.picks.map(({ wire }) => wire)));
  };
  if (requested.cs === '' || requested.sck === '') requireBus(assignment);

  // Pins that are all declared and behave as a lone flash's cost no more than the one reading.
  const isDeclared = !(['cs', 'sck', 'si', 'so'] as const).some((pin) => assignment.lacks(pin));
  const declared = isDeclared && matches.rivals.length === 0 ? await readAssigned() : undefined;
  const mayBeAnother =
    assignment.picks.slice(0, 2).some(({ isWeak }) => isWeak) || matches.selects.length > 0;
  const isSettled =
    declared && declared.traffic.coverage >= SOLE_DEVICE && (declared.showsFlash || !mayBeAnother);
  const bus = isSettled ? undefined : await searchByBehaviour(assignment, matches, reader);
  (isSettled ? declared : await readAssigned()).correct();
  addWarnings(assignment, matches, bus);

  const { picks, pins, channels, warnings, names } = assignment;
  const pinReasons = Object.fromEntries(picks.map(({ pin, reason }) => [pin, reason]));
  const otherSelects = assignment.otherSelects.map((wire) => names.nameOf(wire));
  return { picks, pins, pinReasons, otherSelects, channels, warnings };
}
