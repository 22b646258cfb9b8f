// The part of flashrom's serial flasher protocol, version 1, that an SPI programmer needs. Numbers are little-endian.
import type { PinBridge } from './pin-bridge.ts';

const ACK = 0x06;
const NAK = 0x15;
const NOP = 0x00;
const SYNCNOP = 0x10;
const BUS_SPI = 0x08;
/** The longest read or write, which keeps the waveform of one frame small. */
const MAX_TRANSFER = [0x00, 0x10, 0x00];
/** Commands run as they arrive, so no buffer ever fills. */
const BUFFER_SIZE = [0xff, 0xff];

interface Command {
  readonly parameterBytes?: number;
  /** How many more bytes follow the parameters. */
  readonly payloadBytes?: (parameters: Buffer) => number;
  readonly answer: (body: Buffer, bridge: PinBridge) => number[];
}

const acknowledge = (...bytes: number[]): Command => ({ answer: () => [ACK, ...bytes] });

const COMMANDS: Record<number, Command> = {
  [NOP]: acknowledge(),
  0x01: acknowledge(1, 0), // Q_IFACE
  0x02: { answer: () => [ACK, ...commandMap()] }, // Q_CMDMAP
  0x03: acknowledge(...Buffer.from('spiscope'.padEnd(16, '\0'))), // Q_PGMNAME
  0x04: acknowledge(...BUFFER_SIZE), // Q_SERBUF
  0x05: acknowledge(BUS_SPI), // Q_BUSTYPE
  0x07: acknowledge(...BUFFER_SIZE), // Q_OPBUF
  0x08: acknowledge(...MAX_TRANSFER), // Q_WRNMAXLEN
  0x0b: acknowledge(), // O_INIT
  // O_DELAY. Offering it makes flashrom wait in simulated time, and not by sleeping.
  0x0e: {
    parameterBytes: 4,
    answer(body, bridge) {
      bridge.delay(body.readUInt32LE(0));
      return [ACK];
    },
  },
  0x0f: acknowledge(), // O_EXEC
  [SYNCNOP]: { answer: () => [NAK, ACK] },
  0x11: acknowledge(...MAX_TRANSFER), // Q_RDNMAXLEN
  0x12: { parameterBytes: 1, answer: ([buses]) => [buses & BUS_SPI ? ACK : NAK] }, // S_BUSTYPE
  // O_SPIOP
  0x13: {
    parameterBytes: 6,
    payloadBytes: (parameters) => parameters.readUIntLE(0, 3),
    answer: (body, bridge) => [ACK, ...bridge.transfer(body.subarray(6), body.readUIntLE(3, 3))],
  },
};

const UNSUPPORTED: Command = { answer: () => [NAK] };

function commandMap(): Uint8Array {
  const map = new Uint8Array(32);
  for (const code of Object.keys(COMMANDS).map(Number)) map[code >> 3] |= 1 << (code & 7);
  return map;
}

/**
 * flashrom opens with NOPs, whose answers it drops, and repeats SYNCNOP until two are answered in time. Late answers
 * to the repeats would put it out of step, so the first gets both answers and the others none.
 */
export function runGreeting(input: Buffer, wasAnswered: boolean): { answers: Buffer; rest: Buffer } {
  const end = input.findIndex((code) => code !== NOP && code !== SYNCNOP);
  const isDue = !wasAnswered && input.includes(SYNCNOP);
  return {
    answers: Buffer.from(isDue ? [NAK, ACK, NAK, ACK] : []),
    rest: input.subarray(end < 0 ? input.length : end),
  };
}

/** Runs each complete command in `input`. Returns the answers, and the start of a command that is still arriving. */
export function runCommands(input: Buffer, bridge: PinBridge): { answers: Buffer; rest: Buffer } {
  const answers: Uint8Array[] = [];
  let rest = input;
  while (rest.length > 0) {
    const { parameterBytes = 0, payloadBytes, answer } = COMMANDS[rest[0]] ?? UNSUPPORTED;
    const body = rest.subarray(1);
    if (body.length < parameterBytes) break;
    const length = parameterBytes + (payloadBytes?.(body) ?? 0);
    if (body.length < length) break;
    answers.push(Uint8Array.from(answer(body.subarray(0, length), bridge)));
    rest = body.subarray(length);
  }
  return { answers: Buffer.concat(answers), rest };
}
