// Writes FST dumps, including the older kinds of block that today's vcd2fst no longer makes.
import { gzipSync, zlibSync } from 'fflate';
import { f64, join, le } from './binary-files.ts';

const be = (value: number) => le(value).reverse();
const varint = (value: number): number[] =>
  value < 128 ? [value] : [(value % 128) | 128, ...varint(Math.floor(value / 128))];
const signed = (value: number): number[] =>
  value >= -64 && value < 64 ? [value & 127] : [(value & 127) | 128, ...signed(value >> 7)];
const block = (type: number, ...parts: Parameters<typeof join>) => {
  const payload = join(...parts);
  return join([type], be(payload.length + 8), payload);
};

/** LZ4 with nothing but literals. */
function lz4(bytes: Uint8Array) {
  const more = bytes.length - 15;
  if (more < 0) return join([bytes.length << 4], bytes);
  return join([0xf0], Array(Math.floor(more / 255)).fill(255), [more % 255], bytes);
}

/** FastLZ with nothing but literals. */
const fastLz = (bytes: Uint8Array) => join(...Array.from(bytes, (byte) => [0, byte]));

const PACKERS = { Z: zlibSync, '4': lz4, F: fastLz };

export interface FstDump {
  /** Each signal's value at each step, leftmost bit first. The first step goes into the frame. */
  signals: Record<string, string[]>;
  type?: number;
  hierarchy?: number;
  stepsPerBlock?: number;
  /** Time units between two steps. */
  stride?: number;
  exponent?: number;
  writer?: string;
  direction?: number;
  /** Times at which dumping is switched off, on, off and so on. */
  switches?: number[];
  wrapped?: boolean;
  packer?: keyof typeof PACKERS;
  /** Sees each part that is about to be packed, and may change it. */
  beforePacking?: (bytes: Uint8Array) => Uint8Array;
}

function record(value: string, advance: number) {
  const isBinary = /^[01]+$/.test(value);
  if (value.length === 1)
    return varint(
      isBinary ? 4 * advance + 2 * Number(value) : 16 * advance + 2 * 'xzhuwl-?'.indexOf(value) + 1,
    );
  if (!isBinary) return [...join(varint(2 * advance + 1), value)];
  return [...varint(2 * advance), ...value.match(/.{1,8}/g)!.map((bits) => parseInt(bits.padEnd(8, '0'), 2))];
}

function changeBlock(columns: string[][], from: number, to: number, dump: FstDump) {
  const { type = 8, stride = 1, packer = 'Z', beforePacking = join } = dump;
  const [index, data, seen]: [number[], number[], string[]] = [[], [], []];
  let [offset, alias] = [0, 0];
  for (const values of columns) {
    const records = [];
    for (let step = from, last = from; step < to; step++) {
      if (values[step] === values[step - 1]) continue;
      records.push(...record(values[step], step - last));
      last = step;
    }
    const twin = seen.indexOf(String(records)) + 1;
    seen.push(String(records));
    if (records.length === 0) index.push(2);
    else if (twin && type === 5) index.push(0, twin);
    else if (twin && type === 8) {
      index.push(...signed(twin === alias ? 1 : 1 - 2 * twin));
      alias = twin;
    } else {
      index.push(...(type === 8 ? signed : varint)(2 * (data.length + 1 - offset) + 1));
      offset = data.length + 1;
      const plain = beforePacking(join(records));
      data.push(...varint(plain.length), ...PACKERS[packer](plain));
    }
  }
  const frame = join(...columns.map((values) => values[from - 1]));
  const times = join(varint(from * stride), ...Array(to - from - 1).fill(varint(stride)));
  const sizes = [frame.length, frame.length, columns.length].flatMap(varint);
  const front = join(be((from - 1) * stride), be((to - 1) * stride), be(0), sizes, frame, [columns.length]);
  const back = join(be(index.length), times, be(times.length), be(times.length), be(to - from));
  return block(type, front, packer, data, index, back);
}

export function fstFile(dump: FstDump) {
  const { hierarchy = 4, stride = 1, stepsPerBlock = 1000, switches = [], direction = 0 } = dump;
  const { beforePacking = join } = dump;
  const columns = Object.values(dump.signals);
  const steps = columns[0].length;
  const changes = [];
  for (let from = 1; from < steps; from += stepsPerBlock)
    changes.push(changeBlock(columns, from, Math.min(steps, from + stepsPerBlock), dump));
  const counts = [0, 1, columns.length, columns.length, changes.length].flatMap(be);
  const writer = (dump.writer ?? 'Icarus Verilog').padEnd(128 + 119 + 9, '\0');
  const header = block(
    0,
    be(0),
    be((steps - 1) * stride),
    f64(Math.E),
    counts,
    [dump.exponent ?? -9],
    writer,
  );
  const widths = columns.map(([value]) => value.length);
  const variables = Object.keys(dump.signals).map((name, i) =>
    join([16, direction], name, [0, widths[i], 0]),
  );
  const names = beforePacking(join([252, 0, 0], 'note\0', [0, 254, 0], 'top\0\0', ...variables, [255]));
  const packedNames = {
    4: gzipSync(names, { mtime: 0 }),
    6: lz4(names),
    7: join(varint(lz4(names).length), lz4(lz4(names))),
  };
  const pauses = switches.flatMap((time, i) => [i % 2, ...varint(time - (switches[i - 1] ?? 0))]);
  const file = join(
    header,
    ...changes,
    block(3, be(widths.length), be(widths.length), widths),
    switches.length > 0 ? block(2, [switches.length], pauses) : [],
    block(hierarchy, be(names.length), packedNames[hierarchy as 4]),
  );
  return dump.wrapped ? block(254, be(file.length), gzipSync(file)) : file;
}
