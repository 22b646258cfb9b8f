import { InputError } from '../../signal/input-error.ts';
import type { Outcome } from '../analysis.ts';

export const OUTCOMES: readonly Outcome[] = ['done', 'ignored', 'aborted', 'unknown'];

export type Condition =
  | { readonly key: 'cmd'; readonly opcode: number | null; readonly name: string }
  | { readonly key: 'addr'; readonly first: number; readonly last: number }
  | { readonly key: 'data'; readonly bytes: Uint8Array }
  | { readonly key: 'outcome'; readonly outcome: Outcome };
type Key = Condition['key'];

/** A frame passes a filter if it meets every term, and meets a term through any of its conditions. */
export type Filter = readonly { readonly negated: boolean; readonly anyOf: readonly Condition[] }[];

const KEYS = new Map<string, Key>([
  ['cmd', 'cmd'],
  ['command', 'cmd'],
  ['addr', 'addr'],
  ['address', 'addr'],
  ['data', 'data'],
  ['outcome', 'outcome'],
]);
/** A quote that is still open runs to the end, so that half-typed text already finds something. */
const TERM = /(?:"[^"]*"?|[^\s"])+/g;
const VALUE = /(?:"[^"]*"?|[^,"])+/g;
const HEX = String.raw`(?:0x)?([\da-f]+)h?`;
const NUMBER = new RegExp(`^${HEX}$`, 'i');
const RANGE = new RegExp(String.raw`^${HEX}(?:(?:-|\.\.)${HEX})?$`, 'i');

function unquote(value: string): string {
  return value.replaceAll('"', '');
}

function parseCommand(value: string): Condition {
  const digits = NUMBER.exec(value)?.[1];
  const opcode = digits?.length === 2 ? parseInt(digits, 16) : null;
  return { key: 'cmd', opcode, name: unquote(value).toLowerCase() };
}

function parseAddress(value: string): Condition {
  const [, from, to = from] = RANGE.exec(value) ?? [];
  const [first, last] = [parseInt(from ?? '', 16), parseInt(to ?? '', 16)];
  if (first <= last) return { key: 'addr', first, last };
  throw new InputError(`addr: takes a hex address or a rising range, such as 1000-1FFF, not "${value}".`);
}

function parseData(value: string): Condition {
  if (value.startsWith('"')) return { key: 'data', bytes: new TextEncoder().encode(unquote(value)) };
  const digits = NUMBER.exec(value)?.[1];
  if (digits === undefined || digits.length % 2 === 1)
    throw new InputError(
      `data: takes whole bytes in hex, such as 48656C, or text in quotes, not "${value}".`,
    );
  return { key: 'data', bytes: Uint8Array.from(digits.match(/../g) ?? [], (pair) => parseInt(pair, 16)) };
}

function parseOutcome(value: string): Condition {
  const outcome = OUTCOMES.find((name) => name.startsWith(value.toLowerCase()));
  if (outcome) return { key: 'outcome', outcome };
  throw new InputError(`outcome: takes one of ${OUTCOMES.join(', ')}, not "${value}".`);
}

const PARSERS = { cmd: parseCommand, addr: parseAddress, data: parseData, outcome: parseOutcome };

/** What a value without a key stands for. */
function guessKey(value: string): Key {
  if (value.startsWith('"')) return 'data';
  if (OUTCOMES.some((name) => name === value.toLowerCase())) return 'outcome';
  const [, from = '', to] = RANGE.exec(value) ?? [];
  return (from.length > 2 || to !== undefined) && /\d|h$/i.test(value) ? 'addr' : 'cmd';
}

function splitTerm(term: string): { negated: boolean; name?: string; values: string } {
  const [, minus, name, values] = /^(-?)(?:(\w+):)?(.*)$/s.exec(term) as (string | undefined)[];
  return { negated: minus === '-', name: name?.toLowerCase(), values: values ?? '' };
}

/** Reads `erase addr:1000-1FFF -outcome:done data:"Hi",4869`. A key with no value yet is left out. */
export function parseFilter(text: string): Filter {
  return (text.match(TERM) ?? []).flatMap((term) => {
    const { negated, name, values } = splitTerm(term);
    const key = KEYS.get(name ?? '');
    if (name !== undefined && !key)
      throw new InputError(`There is no filter "${name}:". There are cmd:, addr:, data: and outcome:.`);
    const anyOf = (values.match(VALUE) ?? []).map((value) => PARSERS[key ?? guessKey(value)](value));
    return anyOf.length > 0 ? [{ negated, anyOf }] : [];
  });
}

function hasKey(term: string, key: Key): boolean {
  const { negated, name = '' } = splitTerm(term);
  return !negated && KEYS.get(name) === key;
}

/** What the text asks for under a key, as typed. Empty for nothing. */
export function termValue(text: string, key: Key): string {
  return splitTerm(text.match(TERM)?.find((term) => hasKey(term, key)) ?? '').values;
}

/** The text with a key's terms replaced by one, or with an empty value by none. It goes first, clear of an open quote. */
export function withTerm(text: string, key: Key, value: string): string {
  const others = (text.match(TERM) ?? []).filter((term) => !hasKey(term, key));
  return [...(value ? [`${key}:${value}`] : []), ...others].join(' ');
}
