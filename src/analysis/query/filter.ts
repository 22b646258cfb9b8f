import { FrameFlag } from '../analysis.ts';
import type { Condition, Filter } from './filter-syntax.ts';
import { commandOf, type Decode, outcomeOf } from './transactions.ts';

type Test = (frame: number) => boolean;

/** A frame also answers to the modes that it was sent in: QPI, DTR, 4-byte and continuous. */
function commandTest({ transactions }: Decode, wanted: number | null, text: string): Test {
  const { opcode, form, forms, flags } = transactions;
  const isNamed = (...names: string[]): boolean => names.some((name) => name.toLowerCase().includes(text));
  const matches = forms.map(
    ({ name, keyword, dtr, addressBytes }) =>
      isNamed(name, keyword) || (dtr && text === 'dtr') || (addressBytes === 4 && text === '4-byte'),
  );
  const [matchesNone, matchesUnknown] = [isNamed('no opcode'), isNamed('unknown opcode')];
  const flag = text === 'qpi' ? FrameFlag.Qpi : text === 'continuous' ? FrameFlag.NoOpcode : 0;
  return (frame) => {
    if (opcode[frame] === wanted || flags[frame] & flag) return true;
    return opcode[frame] < 0 ? matchesNone : form[frame] < 0 ? matchesUnknown : matches[form[frame]];
  };
}

/** An address counts both as it was sent and as the part, which drops the bits above its size, takes it. */
function addressTest(decode: Decode, first: number, last: number): Test {
  const { part, transactions } = decode;
  const { address, firstData } = transactions;
  const touches = (start: number, length: number): boolean => start <= last && start + length > first;
  /** The bytes run to the end of an aligned block, and go on at its start. */
  const touchesInRing = (start: number, length: number, ring: number): boolean => {
    const base = start - (start % ring);
    const over = start + length - (base + ring);
    if (over <= 0) return touches(start, length);
    return touches(start, length - over) || touches(base, Math.min(over, ring));
  };
  return (frame) => {
    const command = commandOf(decode, frame);
    const sent = address[frame];
    if (command?.action === 'erase' && command.addressBytes === 0) return first < part.size;
    if (sent < 0) return false;
    const taken = sent % part.size;
    const length = Math.max(1, firstData[frame + 1] - firstData[frame]);
    if (command?.action === 'read-array') {
      return touchesInRing(taken, length, part.size) || (sent !== taken && touches(sent, length));
    }
    const ring = command?.action === 'program' ? part.pageSize : command?.eraseSize;
    if (ring === undefined) return touches(sent, length);
    const count = command?.eraseSize ?? length;
    return touchesInRing(sent, count, ring) || touchesInRing(taken, count, ring);
  };
}

/** A byte with an unknown bit equals nothing. */
function dataTest({ transactions: { data, firstData } }: Decode, bytes: Uint8Array): Test {
  return (frame) => {
    for (let at = firstData[frame], last = firstData[frame + 1] - bytes.length; at <= last; at++) {
      let equal = 0;
      while (equal < bytes.length && data[at + equal] === bytes[equal]) equal++;
      if (equal === bytes.length) return true;
    }
    return false;
  };
}

function testOf(decode: Decode, condition: Condition): Test {
  switch (condition.key) {
    case 'cmd':
      return commandTest(decode, condition.opcode, condition.name);
    case 'addr':
      return addressTest(decode, condition.first, condition.last);
    case 'data':
      return dataTest(decode, condition.bytes);
    case 'outcome':
      return (frame) => outcomeOf(decode, frame) === condition.outcome;
  }
}

/** The numbers of the frames that pass, rising. */
export function filterTransactions(decode: Decode, filter: Filter): Uint32Array {
  const frames = new Uint32Array(decode.transactions.count);
  let count = frames.length;
  for (let frame = 0; frame < count; frame++) frames[frame] = frame;
  for (const { negated, anyOf } of filter) {
    const tests = anyOf.map((condition) => testOf(decode, condition));
    let kept = 0;
    for (let i = 0; i < count; i++) {
      let meets = false;
      for (let test = 0; test < tests.length && !meets; test++) meets = tests[test](frames[i]);
      if (meets !== negated) frames[kept++] = frames[i];
    }
    count = kept;
  }
  return frames.subarray(0, count);
}

/** The opcodes that occur, rising, and how often. */
export function countOpcodes({ transactions }: Decode): { opcode: number; count: number }[] {
  const counts = new Uint32Array(256);
  const { count: frames, opcode: opcodes } = transactions;
  for (let frame = 0; frame < frames; frame++) if (opcodes[frame] >= 0) counts[opcodes[frame]]++;
  return Array.from(counts, (count, opcode) => ({ opcode, count })).filter(({ count }) => count > 0);
}
