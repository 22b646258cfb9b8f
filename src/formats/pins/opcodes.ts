/** What 25-series flashes agree on about a command: enough to tell their traffic from any other. */
export interface Shape {
  readonly fewestClocks: number;
  readonly mostClocks: number;
  /** The clocks before the flash answers. */
  readonly replyAfter?: number;
  /** IO2 and IO3 carry data too. */
  readonly isQuad?: true;
  readonly hasQuadAddress?: true;
  /** The frames after it may have no opcode on SI. */
  readonly widensFrames?: true;
  readonly enablesWrite?: true;
  /** It needs a Write Enable first. */
  readonly writes?: 'register' | 'memory';
  /** The reply is memory, which may well be all ones. */
  readonly readsArray?: true;
}

const exactly = (clocks: number): Shape => ({ fewestClocks: clocks, mostClocks: clocks });
const atLeast = (clocks: number): Shape => ({ fewestClocks: clocks, mostClocks: Infinity });
const replies = (after: number): Shape => ({ ...atLeast(after + 2), replyAfter: after });
const reads = (after: number): Shape => ({ ...replies(after), readsArray: true });
const writes = (shape: Shape): Shape => ({ ...shape, writes: 'memory' });

const ROWS: readonly (readonly [opcodes: readonly number[], shape: Shape])[] = [
  [[0x06, 0x50], { ...exactly(8), enablesWrite: true }],
  [[0x04, 0x66, 0x75, 0x7a, 0x98, 0x99, 0xb0, 0xb7, 0xb9, 0xd0, 0xe9], exactly(8)],
  [[0x01, 0x11, 0x31], { fewestClocks: 16, mostClocks: 24, writes: 'register' }],
  [[0xf0], exactly(16)],
  [[0x60, 0xc7], writes(exactly(8))],
  [[0x36, 0x39], writes(exactly(32))],
  [[0x20, 0x52, 0xd8], writes({ fewestClocks: 32, mostClocks: 40 })],
  [[0x21, 0x33, 0x34, 0xdc], writes(exactly(40))],
  [[0x02, 0x9b, 0xa2], writes(atLeast(36))],
  [[0x12], writes(atLeast(48))],
  [[0xad], writes({ fewestClocks: 24, mostClocks: 48 })],
  [[0x32], writes({ ...atLeast(34), isQuad: true })],
  [[0x05, 0x15, 0x9f], replies(8)],
  [[0x35], { ...replies(8), widensFrames: true }],
  [[0x3c, 0x90], replies(32)],
  [[0xab], { ...atLeast(8), replyAfter: 32 }],
  [[0x4b, 0x5a], replies(40)],
  [[0x77], replies(48)],
  [[0x03], reads(32)],
  [[0x0b, 0x13, 0x3b], reads(40)],
  [[0x0c, 0x1b], reads(48)],
  [[0x38], { ...exactly(8), widensFrames: true }],
  [[0xbb, 0xbc], { ...reads(24), widensFrames: true }],
  [[0x6b, 0x6c], { ...reads(40), isQuad: true }],
  [[0xeb], { ...reads(20), isQuad: true, hasQuadAddress: true, widensFrames: true }],
  [[0xec], { ...reads(22), isQuad: true, widensFrames: true }],
];

/** Each opcode has a shape of its own, so that shapes tell commands apart. */
export const SHAPES: ReadonlyMap<number, Shape> = new Map(
  ROWS.flatMap(([opcodes, shape]) => opcodes.map((opcode) => [opcode, { ...shape }])),
);
