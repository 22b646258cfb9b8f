import { type Beat, released, sent } from '../beats.ts';
import type { Bus } from '../bus.ts';
import type { OtherDevice } from '../other-device.ts';
import type { Part } from '../parts/part.ts';
import { type Modes, type Shape, shapeOf, shippedModes } from '../parts/shape.ts';
import type { Random } from '../random.ts';
import { join, replyIn, split } from '../wire.ts';
import type { Habits } from './habits.ts';

export interface Request {
  opcode: number;
  address?: number;
  data?: readonly number[];
  /** Of the reply. */
  length?: number;
  modeByte?: number;
}

/** An SPI controller, which turns a request into a frame by the modes that the driver believes the chip is in. */
export class Controller {
  modes: Modes;

  constructor(
    private readonly part: Part,
    private readonly habits: Habits,
    private readonly bus: Bus,
    private readonly other: OtherDevice | undefined,
    private readonly random: Random,
  ) {
    this.modes = shippedModes(part);
  }

  /** One command, and the bytes that came back. */
  send(request: Request): number[] {
    const { opcode, address, data = [], length = 0, modeByte } = request;
    if (opcode !== this.modes.continued) this.leaveContinuousRead();
    const shape = this.shapeOf(opcode);
    const reply = this.habits.mistake
      ? this.transfer(this.bytesOf(request)).slice(shape.dataStart / 8)
      : replyOf(this.frame(this.beatsOf(request)), shape, length);
    this.bus.frames.at(-1)!.meant = { opcode, address, data: length > 0 ? reply : data };
    if (modeByte !== undefined)
      this.modes.continued = this.part.continuous?.staysAfter(modeByte) ? opcode : undefined;
    return reply;
  }

  /** Holds CS low, and clocks another byte of the reply each time that `action` asks for one. */
  stream(opcode: number, action: (next: () => number) => void) {
    const shape = this.shapeOf(opcode);
    const data: number[] = [];
    this.bus.select();
    this.bus.clock([...this.beatsOf({ opcode }), ...this.dummies(shape)]);
    action(() => {
      data.push(...replyOf(this.bus.clock(this.listening(shape, 1)), shape, 1));
      return data.at(-1)!;
    });
    this.bus.deselect();
    this.bus.frames.at(-1)!.meant = { opcode, data };
  }

  /** All ones up to the end of the mode byte: on every lane, or as boot code does it, on SI alone. */
  leaveContinuousRead() {
    if (this.modes.continued === undefined) return;
    const { addressLanes, addressBytes, modeEnd } = this.shapeOf(this.modes.continued);
    const lanes = addressBytes === 3 && this.random.chance(0.5) ? 1 : addressLanes;
    this.modes.continued = undefined;
    this.frame(sent(new Array((modeEnd * lanes) / 8).fill(0xff), lanes));
  }

  /** Bytes on one lane, as the controller's mistake leaves them. */
  transfer(bytes: readonly number[]): number[] {
    const frame = (content: readonly number[]) => replyIn(this.frame(sent(content)), 1);
    switch (this.habits.mistake) {
      case 'cs-per-byte':
        this.shareBus();
        return bytes.flatMap((byte) => replyIn(this.select(sent([byte])), 1));
      case 'lsb-first':
        return frame(bytes.map(reversed)).map(reversed);
      case 'swapped-words':
        return swappedInPairs(frame(swappedInPairs([...bytes, ...this.filler(bytes.length % 2)])));
      default:
        return frame(bytes);
    }
  }

  frame(beats: readonly Beat[]) {
    this.shareBus();
    return this.select(beats);
  }

  /** For a command that is all on one lane. */
  bytesOf(request: Request) {
    return join(
      this.beatsOf(request).map(({ value }) => value!),
      1,
    );
  }

  beatsOf({ opcode, address = 0, data = [], length = 0, modeByte = 0xff }: Request) {
    const shape = this.shapeOf(opcode);
    const { opcodeClocks, addressBytes, addressLanes, dataLanes, rate, addressEnd, modeEnd } = shape;
    const bytes = Array.from(
      { length: addressBytes },
      (_, index) => (address >>> (8 * index)) & 0xff,
    ).reverse();
    return [
      ...(opcodeClocks > 0 ? sent([opcode], this.modes.qpi ? 4 : 1) : []),
      ...sent(modeEnd > addressEnd ? [...bytes, modeByte] : bytes, addressLanes, rate),
      // ABh has its dummy bytes only when it asks for the ID.
      ...(length > 0 ? this.dummies(shape) : []),
      ...sent(data, dataLanes, rate),
      ...this.listening(shape, length),
    ];
  }

  private shapeOf(opcode: number) {
    return shapeOf(this.part, this.part.commands[opcode], this.modes);
  }

  private dummies({ addressLanes, dataLanes, rate, modeEnd, dataStart }: Shape) {
    const clocks = dataStart - modeEnd;
    const filled = sent(this.filler(clocks), addressLanes, rate);
    if (dataLanes <= 2 && addressLanes === 1) return filled.slice(0, clocks);
    const driven = this.habits.drivesDummies ? clocks >> 1 : 0;
    return [...filled.slice(0, driven), ...released(clocks - driven, dataLanes, rate)];
  }

  private listening({ dataLanes, rate }: Shape, length: number) {
    return dataLanes === 1
      ? sent(this.filler(length), 1, rate)
      : released((8 * length) / dataLanes / rate, dataLanes, rate);
  }

  private filler(length: number): number[] {
    const { filler } = this.habits;
    return filler === 'random' ? this.random.bytes(length) : new Array(length).fill(filler);
  }

  private select(beats: readonly Beat[]) {
    this.bus.select();
    const levels = this.bus.clock(beats);
    this.bus.deselect();
    return levels;
  }

  private shareBus() {
    const alreadySelected = this.bus.otherCs.levelAt(this.bus.time) === 0;
    if (!alreadySelected && this.random.chance(0.2)) this.other?.exchange();
  }
}

/** The last bytes of a frame. */
const replyOf = (levels: readonly number[], { dataLanes }: Shape, length: number) =>
  replyIn(levels.slice(levels.length - (8 * length) / dataLanes), dataLanes);

const reversed = (byte: number) => join(split([byte], 1).reverse(), 1)[0];
const swappedInPairs = (bytes: number[]) => bytes.map((_, index) => bytes[index ^ 1]);
