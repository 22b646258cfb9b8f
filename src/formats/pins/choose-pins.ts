import { InputError } from '../../signal/input-error.ts';
import { PIN_NAMES, type PinAssignment, type PinName } from '../../signal/trace.ts';
import type { Channel, Wire } from '../format.ts';
import { quote } from '../text.ts';
import { matchByName } from './match-by-name.ts';
import { isSameSignal, WireNames } from './wire-names.ts';

/** The file is fine, but the user has to say which channels are the pins. */
export class PinChoiceError extends InputError {
  override name = 'PinChoiceError';

  constructor(
    message: string,
    /** The names to choose from. */
    readonly channels: readonly string[],
    /** The pins that were found. */
    readonly pins: PinAssignment,
  ) {
    super(message);
  }
}

export interface PinChoice {
  readonly wires: ReadonlyMap<PinName, Wire>;
  readonly pins: PinAssignment;
  readonly channels: readonly string[];
  readonly warnings: readonly string[];
}

function lookupProblem(names: WireNames, pin: PinName, name: string, found: readonly Wire[]): string {
  const subject = `${quote(name)}, given for ${pin.toUpperCase()},`;
  if (found.length > 1) {
    const examples = found.slice(0, 4).map((wire) => quote(names.nameOf(wire)));
    return `${subject} fits ${found.length} channels, such as ${examples.join(', ')}. Give the full name.`;
  }
  const range = names.channels.find((channel) => `.${name}`.endsWith(`.${channel.name}`))?.range;
  return range
    ? `${subject} is a vector. Name one bit, such as ${quote(`${name}[${range[1]}]`)}.`
    : `${subject} is not among its channels.`;
}

function busProblem(wires: ReadonlyMap<PinName, Wire>): string | undefined {
  const [cs, sck] = [wires.get('cs'), wires.get('sck')];
  if (cs && sck) return isSameSignal(cs, sck) ? 'CS and SCK cannot be the same channel.' : undefined;
  const missing = [cs ? [] : 'CS', sck ? [] : 'SCK'].flat();
  return `no channel was found for ${missing.join(' or ')}. Say which channel is which pin.`;
}

/** The user's choices first, then the usual names. */
export function choosePins(declared: readonly Channel[], requested: PinAssignment): PinChoice {
  if (declared.length === 0) throw new InputError('it declares no logic channels.');
  const names = new WireNames(declared);
  const chosen = new Map<PinName, Wire>();
  let problem: string | undefined;
  for (const pin of PIN_NAMES) {
    const name = requested[pin];
    if (!name) continue;
    const found = names.find(name);
    if (found.length === 1) chosen.set(pin, found[0]);
    else problem ??= lookupProblem(names, pin, name, found);
  }

  const matches = matchByName(names.channels, chosen);
  const wires = new Map<PinName, Wire>();
  for (const pin of PIN_NAMES) {
    const wire = (requested[pin] === undefined ? matches.wires : chosen).get(pin);
    if (wire) wires.set(pin, wire);
  }
  const pins: PinAssignment = Object.fromEntries([...wires].map(([pin, wire]) => [pin, names.nameOf(wire)]));
  const channels = names.list(wires.values());
  problem ??= busProblem(wires);
  if (problem) throw new PinChoiceError(problem, channels, pins);

  const other = matches.otherSelect && quote(names.nameOf(matches.otherSelect));
  const warnings = other
    ? [
        `${quote(pins.cs ?? '')} is taken as CS, but ${other} could be too. Assign CS to say which is the flash's.`,
      ]
    : [];
  return { wires, pins, channels, warnings };
}
