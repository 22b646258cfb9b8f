import { explainTransaction } from '../../analysis/query/explain.ts';
import { DEFAULT_PART } from '../../parts/catalog.ts';
import type { Limits } from '../../parts/limits.ts';
import type { TimingSymbol } from '../../parts/parameters.ts';
import { type Command, limitsFor, type Part } from '../../parts/part.ts';
import { frameTransaction } from '../../render/framing.ts';
import { formatHex } from '../../signal/byte.ts';
import { COMMAND_TEXTS } from './command-texts.ts';
import type { Entry, Fact, Illustration } from './entry.ts';
import { describeLimit } from './limit-facts.ts';
import { play } from './staging.ts';

const onLanes = (text: string, lanes: number): string => (lanes > 1 ? `${text} on ${lanes} pins` : text);

function describeFrame(command: Command): string {
  const { addressBytes, requiredAddress, confirmation, dummyClocks, data } = command;
  const address =
    requiredAddress !== undefined
      ? `address ${formatHex(requiredAddress, 6)}`
      : `${addressBytes} address bytes`;
  const payload = confirmation !== undefined ? `confirmation ${formatHex(confirmation)}` : `data ${data}`;
  return [
    `opcode ${formatHex(command.opcode)}`,
    addressBytes > 0 && onLanes(address, command.addressLanes),
    command.modeByte && 'mode byte',
    dummyClocks > 0 && `${dummyClocks} dummy clocks`,
    data !== 'none' && onLanes(payload, command.dataLanes),
  ]
    .filter(Boolean)
    .join(', ');
}

function describeHearing({ action, whileBusy, whileSuspended }: Command): string {
  const suspension = { always: 'suspended', erase: 'in an erase suspend', never: '' }[whileSuspended];
  return ['idle', whileBusy && 'busy', suspension, action === 'wake' && 'asleep'].filter(Boolean).join(', ');
}

function commandFacts(command: Command, part: Part, limits: Limits): Fact[] {
  const inForce = limitsFor(command, part, { ...part.limits, ...limits });
  const timed = (term: string, link: TimingSymbol): Fact => ({
    term,
    link,
    text: describeLimit(link, inForce, part),
  });
  return [
    { term: 'Frame', text: describeFrame(command) },
    timed('Clock', command.clock),
    ...(command.duration ? [timed('Busy time', command.duration)] : []),
    ...(command.needsWel ? [{ term: 'Needs', link: '06h', text: 'Write Enable first' }] : []),
    { term: 'Heard while', text: describeHearing(command) },
    { term: 'In a scenario', text: command.keyword },
  ];
}

function illustrate(scenario: string, opcode: number, limits: Limits): Illustration {
  const analysis = play(scenario, limits);
  const index = analysis.transactions.opcode.lastIndexOf(opcode);
  const caption = explainTransaction(analysis, index);
  return { scenario, analysis, view: frameTransaction(analysis, index), intervals: [], caption };
}

/** Another part's command: only what its table says. */
export function plainCommandEntry(command: Command, part: Part): Entry {
  return {
    key: formatHex(command.opcode),
    section: 'Commands',
    title: command.name,
    text: `A command of the profile "${part.name}". The figures in this reference are of the ${DEFAULT_PART.name}, which has no such command.`,
    related: [],
    facts: (limits) => commandFacts(command, part, limits),
  };
}

export const COMMAND_ENTRIES: readonly Entry[] = DEFAULT_PART.commands.map((command) => {
  const { text, related, scenario } = COMMAND_TEXTS[command.keyword];
  return {
    ...plainCommandEntry(command, DEFAULT_PART),
    text,
    related,
    illustrate: (limits) => illustrate(scenario, command.opcode, limits),
  };
});
