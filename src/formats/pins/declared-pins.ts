import { quote } from '../../signal/quote.ts';
import { PIN_NAMES, type PinName } from '../../signal/trace.ts';
import type { OpenCapture, Wire } from '../format.ts';
import { type Assignment, BY_DECODER, BY_NAME, BY_USER } from './assignment.ts';
import { matchByName, type NameMatches } from './match-by-name.ts';
import { isSameSignal, type WireNames } from './wire-names.ts';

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

/** Returns the first problem with what the user asked for. */
function takeRequests(assignment: Assignment): string | undefined {
  const { names, requested } = assignment;
  let problem: string | undefined;
  for (const pin of PIN_NAMES) {
    const text = requested[pin];
    if (!text) continue;
    // "!CS" is also a way to name an active-low channel, and then means that channel as it is.
    const inverted = text.startsWith('!') && names.find(text).length === 0;
    const name = inverted ? text.slice(1) : text;
    const found = names.find(name);
    if (found.length === 1) assignment.set({ pin, wire: found[0], reason: BY_USER, inverted });
    else problem ??= lookupProblem(names, pin, name, found);
  }
  const [cs, sck] = [assignment.get('cs'), assignment.get('sck')];
  const isShared = cs && sck && isSameSignal(cs.wire, sck.wire);
  return problem ?? (isShared ? 'CS and SCK cannot be the same channel.' : undefined);
}

/** The pins that the names give, around those of the user and, if given, this chip select. */
export function namedPins(assignment: Assignment, select?: Wire): NameMatches {
  const chosen = new Map<PinName, Wire>();
  for (const { pin, wire, reason } of assignment.picks) if (reason === BY_USER) chosen.set(pin, wire);
  if (select) chosen.set('cs', select);
  return matchByName(assignment.names.channels, chosen);
}

export function takeNames(assignment: Assignment, { wires, weak }: NameMatches): void {
  for (const pin of PIN_NAMES.filter((name) => assignment.isOpen(name))) {
    const wire = wires.get(pin);
    if (wire) assignment.set({ pin, wire, reason: BY_NAME, isWeak: weak.has(pin) });
    else assignment.remove(pin);
  }
}

function takeDecoderSettings(assignment: Assignment, opened: OpenCapture): void {
  for (const pin of PIN_NAMES) {
    const channel = opened.suggestedPins?.[pin];
    if (!channel || !assignment.isOpen(pin)) continue;
    const wire = { channel, bit: 0 };
    const [current, holder] = [assignment.get(pin), assignment.holderOf(wire)];
    const inverted = pin === 'cs' && opened.selectActiveHigh;
    if (current && current === holder) assignment.set({ ...current, inverted, isWeak: false });
    else if ([current, holder].every((pick) => !pick || pick.isWeak)) {
      assignment.set({ pin, wire, reason: BY_DECODER, inverted });
    }
  }
}

/** What can be told without a sample: the user's choices, then names, then the file's decoder settings. */
export function takeDeclaredPins(assignment: Assignment, opened: OpenCapture): NameMatches {
  const problem = takeRequests(assignment);
  const matches = namedPins(assignment);
  takeNames(assignment, matches);
  takeDecoderSettings(assignment, opened);
  if (problem) throw assignment.question(problem);
  return matches;
}
