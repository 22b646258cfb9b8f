import fc from 'fast-check';
import { ByteModel } from './byte-model.ts';
import { hex, SETTLE } from './support.ts';

/** Few enough pages that commands meet, at the edges of blocks, sectors and the array. */
export const PAGES = [0x000000, 0x001000, 0x00ff00, 0x010000, 0x028000, 0x0fff00];
const DUMMY_CLOCKS = { 0x0b: 8, 0x3b: 8, 0x1b: 16, 0x77: 16 };

const oneOf = fc.constantFrom;
const weighted = (...choices) => fc.oneof(...choices.map(([weight, arbitrary]) => ({ weight, arbitrary })));
const byte = fc.nat(255);
const address = fc
  .tuple(oneOf(...PAGES), oneOf(0, 1, 0x7f, 0xfe, 0xff), oneOf(0, 0xa00000))
  .map(([page, offset, top]) => [(page + top) >> 16, (page >> 8) & 0xff, offset]);
const data = weighted(
  [9, fc.array(byte, { minLength: 1, maxLength: 5 })],
  [1, fc.array(byte, { minLength: 257, maxLength: 260 })],
);
const confirmation = oneOf(0xd0, 0xd0, 0xd0, 0x0d);

const frame = (...parts) => fc.tuple(...parts).map((bytes) => [{ bytes: bytes.flat(), count: 0 }]);
const read = (...parts) =>
  fc.tuple(frame(...parts), fc.integer({ min: 1, max: 6 })).map(([[step], count]) => [{ ...step, count }]);
const sequence = (...parts) => fc.tuple(...parts).map((steps) => steps.flat());
const only = (...bytes) => frame(fc.constant(bytes));
const enabled = (...parts) => sequence(weighted([12, only(0x06)], [1, fc.constant([])]), frame(...parts));

const program = enabled(oneOf(0x02, 0xa2), address, data);
const erase = enabled(oneOf(0x20, 0x52, 0xd8), address);
const action = weighted(
  [5, program],
  [2, erase],
  [
    2,
    sequence(
      oneOf(0, 1).chain((kind) => [program, erase][kind]),
      only(0xb0),
    ),
  ],
  [1, sequence(erase, only(0xb0), program, only(0xb0))],
  [1, enabled(oneOf(0x60, 0xc7))],
  [2, enabled(oneOf(0x36, 0x39), address)],
  [2, enabled(oneOf(0x01), fc.oneof(oneOf(0x00, 0x80, 0x7f), oneOf(0x00), byte))],
  [
    1,
    sequence(
      oneOf(['settle', 'wp low'], ['settle']),
      enabled(oneOf(0x01), oneOf(0x80)),
      enabled(oneOf(0x36, 0x01), address),
    ),
  ],
  [1, enabled(oneOf(0x31), fc.oneof(oneOf(0x18), byte))],
  [1, enabled(oneOf(0x33), address, confirmation)],
  [1, enabled(oneOf(0x34), oneOf([0x55, 0xaa, 0x40], [0x55, 0xaa, 0x00]), confirmation)],
  [1, enabled(oneOf(0x9b), address, data)],
  [5, frame(oneOf(0xd0, 0xd0, 0xd0, 0xb0, 0x06, 0x04, 0xab))],
  [2, frame(oneOf(0xf0), confirmation)],
  [1, sequence(only(0xb9), program, only(0xab))],
  [5, read(oneOf(0x03, 0x0b, 0x1b, 0x3b), address)],
  [3, read(oneOf(0x3c, 0x35, 0x77), address)],
  [5, read(oneOf(0x05, 0x05, 0x05, 0x9f))],
  [9, oneOf(['settle'])],
  [2, oneOf(['wp low'], ['wp high'], ['power cycle'])],
);

/** Steps that begin by unprotecting the array and enabling reset and lockdown. */
export const sessions = (length) =>
  sequence(
    only(0x06),
    only(0x01, 0x00),
    only(0x06),
    only(0x31, 0x18),
    fc.array(action, { maxLength: length, size: 'max' }).map((steps) => steps.flat()),
  );

function frameText([opcode, ...rest], count) {
  const words = [opcode, ...rest].map((value) => hex(value));
  if (opcode === 0xa2) words.splice(4, 0, 'dual');
  if (opcode in DUMMY_CLOCKS) words.push(`dummy ${DUMMY_CLOCKS[opcode]}`);
  if (count > 0) words.push(`${opcode === 0x3b ? 'dual ' : ''}receive ${count}`);
  return `frame ${words.join(' ')}`;
}

/** Plays steps into the byte model. Gives the scenario's lines, and each frame's reply, or null for none. */
export function transcribe(steps, reach: (event: string) => void = () => {}) {
  const model = new ByteModel(reach);
  const lines = ['clock 40MHz'];
  const expected = [];
  const settle = () => {
    model.settle();
    lines.push(SETTLE);
  };
  const send = ({ bytes, count }) => {
    // The byte model has no clock, so no frame may come near the end of an operation.
    if (model.running && ++model.running.frames > (model.running.isRegister ? 2 : 6)) settle();
    expected.push(count > 0 ? (model.frame(bytes, count) ?? '??'.repeat(count)) : model.frame(bytes, 0));
    lines.push(frameText(bytes, count), 'wait 50us');
    // WEL is unknown after 01h in a suspend.
    if (bytes[0] === 0x01 && model.pausedErase) send({ bytes: [0x04], count: 0 });
  };
  for (const step of steps) {
    if (step === 'settle') settle();
    else if (step === 'power cycle') {
      if (model.running?.isRegister) settle();
      model.powerCycle();
      lines.push(step, 'wait 10ms');
    } else if (typeof step === 'string') {
      model.wpHigh = step === 'wp high';
      lines.push(step, 'wait 1us');
    } else send(step);
  }
  return { lines, expected };
}
