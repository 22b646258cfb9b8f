import { InputError } from '../../signal/input-error.ts';
import type { PinAssignment, PinName, Trace } from '../../signal/trace.ts';
import type { OpenCapture, Wire } from '../format.ts';
import type { LogicReader } from '../logic-reader.ts';
import { Assignment, BY_DECODER, type PinPick } from './assignment.ts';
import { BehaviourSearch } from './by-behaviour.ts';
import { AssignedBus } from './corrections.ts';
import { takeDeclaredPins } from './declared-pins.ts';
import type { Bus } from './find-bus.ts';
import { type Look, lookAt, wiresToProbe } from './look.ts';
import type { NameMatches } from './match-by-name.ts';
import { SpareWires } from './spare-wires.ts';
import { takeLanes } from './take-lanes.ts';
import { WireNames } from './wire-names.ts';

interface PinChoice {
  readonly picks: readonly PinPick[];
  readonly pins: PinAssignment;
  readonly pinReasons: Partial<Record<PinName, string>>;
  readonly otherSelects: NonNullable<Trace['otherSelects']>;
  readonly channels: readonly string[];
  readonly warnings: readonly string[];
}

/** In changes. A longer look is taken only when a busy channel has used up the shorter before any command. */
const LOOKS = [1 << 17, 1 << 22];
/** Below this share of SCK's edges in frames, the rest may be another device's. */
const SOLE_DEVICE = 0.98;

async function searchByBehaviour(
  assignment: Assignment,
  matches: NameMatches,
  wires: readonly Wire[],
  reader: LogicReader,
): Promise<{ look?: Look; bus?: Bus }> {
  if (wires.length < 2 || wires.length === assignment.picks.length) return {};
  for (const changes of LOOKS) {
    const look = await lookAt(reader, wires, changes);
    const search = new BehaviourSearch(assignment, look.probes, matches, look);
    if (look.isWhole || search.buses[0]?.fit || changes === LOOKS.at(-1))
      return { look, bus: search.apply() };
  }
  return {};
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
  const readAssigned = async (likely: readonly Wire[] = []): Promise<AssignedBus> => {
    requireBus(assignment);
    return new AssignedBus(assignment, await reader.read(assignment.wires, likely));
  };
  if (requested.cs === '' || requested.sck === '') requireBus(assignment);

  // Pins that are all declared and behave as a lone flash's cost no more than the one reading.
  const { hasBus } = assignment;
  const wires = wiresToProbe(assignment, matches);
  const { namedSelects } = new SpareWires(assignment, matches);
  const isDeclared = !(['cs', 'sck', 'si', 'so'] as const).some((pin) => assignment.lacks(pin));
  const declared = isDeclared && matches.rivals.length === 0 ? await readAssigned(namedSelects) : undefined;
  const mayBeAnother =
    assignment.picks.slice(0, 2).some(({ isWeak }) => isWeak) || matches.selects.length > 0;
  const isSettled =
    declared &&
    namedSelects.length === 0 &&
    declared.traffic.coverage >= SOLE_DEVICE &&
    (!mayBeAnother || declared.showsFlash) &&
    (wires.length === assignment.picks.length || !declared.traffic.hasOtherBursts);
  const { look, bus } = isSettled ? {} : await searchByBehaviour(assignment, matches, wires, reader);

  // SO and other selects may be flat for as long as any look, so they are judged over the whole capture.
  const spare = new SpareWires(assignment, matches, look);
  const lacksOutput = assignment.lacks('so') && Boolean(bus?.fit);
  let assigned = isSettled ? declared : await readAssigned(spare.worthReading(lacksOutput));
  if (assigned.correct()) assigned = await readAssigned();
  const others = look
    ? spare.worthReading(look.isWhole || lacksOutput || assigned.traffic.hasOtherBursts)
    : [];
  const signals = await reader.readBeside(assignment.wires, others, assigned.traffic.span);
  const probes = others.map((wire, i) => ({ wire, signal: signals[i] }));
  const selects = spare.otherSelects(assigned, probes);
  const unclaimed = probes.filter(({ wire }) => !selects.some((select) => select.wire === wire));
  const doubt = takeLanes(assignment, assigned, unclaimed);
  if (doubt) assignment.doubt(doubt, hasBus);
  addWarnings(assignment, matches, bus);

  const { picks, pins, channels, warnings, names } = assignment;
  const pinReasons = Object.fromEntries(picks.map(({ pin, reason }) => [pin, reason]));
  const otherSelects = selects.map(({ wire, signal }) => ({ name: names.nameOf(wire), signal }));
  return { picks, pins, pinReasons, otherSelects, channels, warnings };
}
