// Where the fields of a command lie in its frame.
import type { Lanes } from '../wire.ts';
import { type Command, numberIn, type Part } from './part.ts';

/** All that decides a frame's shape. A chip has them, and its host believes it knows them. */
export interface Modes {
  qpi: boolean;
  fourByte: boolean;
  waitSetting: number;
  /** The read that the next frame continues, with no opcode. */
  continued?: number;
}

export interface Shape {
  opcodeClocks: number;
  addressBytes: number;
  addressLanes: Lanes;
  dataLanes: Lanes;
  /** Transfers in each clock after the opcode. */
  rate: 1 | 2;
  /** These three count clocks from the start of the frame. */
  addressEnd: number;
  modeEnd: number;
  dataStart: number;
}

export const shippedModes = (part: Part): Modes => ({
  qpi: false,
  fourByte: false,
  waitSetting: numberIn(part.shipped ?? {}, 'W'),
});

export function existsIn(qpi: boolean, { only, kind, qpiWait, dataLanes = 1 }: Command) {
  if (!qpi) return only !== 'qpi';
  return kind === 'read' ? qpiWait !== undefined : only !== 'spi' && dataLanes === 1;
}

export function shapeOf(part: Part, command: Command, modes: Modes): Shape {
  const { qpi, fourByte, continued } = modes;
  const addressLanes = qpi ? 4 : (command.addressLanes ?? 1);
  const rate = command.dtr ? 2 : 1;
  const byteClocks = 8 / addressLanes / rate;
  const opcodeClocks = continued !== undefined ? 0 : qpi ? 2 : 8;
  const addressBytes = command.address === 'mode' ? (fourByte ? 4 : 3) : (command.address ?? 0);
  const addressEnd = opcodeClocks + addressBytes * byteClocks;
  const modeClocks = command.modeByte ? byteClocks : 0;
  return {
    opcodeClocks,
    addressBytes,
    addressLanes,
    dataLanes: qpi ? 4 : (command.dataLanes ?? 1),
    rate,
    addressEnd,
    modeEnd: addressEnd + modeClocks,
    dataStart: addressEnd + waitOf(part, command, modes, modeClocks),
  };
}

function waitOf(
  { waits, qpi: qpiFacts }: Part,
  command: Command,
  { qpi, waitSetting }: Modes,
  modeClocks: number,
) {
  const { kind, wait = 0, qpiWait } = command;
  const set = kind === 'read' && waits?.covers(command, qpi) ? waits.clocks[waitSetting] : undefined;
  if (set !== undefined) return set + (waits!.afterModeByte ? modeClocks : 0);
  if (!qpi) return wait;
  return kind === 'read-register' || kind === 'jedec-id'
    ? (qpiFacts!.registerWait ?? 0)
    : (qpiWait ?? wait / 4);
}
