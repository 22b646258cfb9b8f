import { InputError } from '../../signal/input-error.ts';
import { quote } from '../../signal/quote.ts';
import { sliceSignal } from '../../signal/search.ts';
import { ByteStream } from '../byte-stream.ts';
import type {
  Contents,
  Format,
  OpenCapture,
  Progress,
  Recording,
  Source,
  Wire,
  ZipMember,
} from '../format.ts';
import { progressMeter } from '../progress.ts';
import { sampledOn, timebaseAt } from '../sample-rate.ts';
import { scanSamples } from '../sample-scanner.ts';
import { checkDuration, type Timebase } from '../timebase.ts';
import { damaged } from '../zip/directory.ts';
import {
  checkNames,
  memberNamed,
  readMemberBytes,
  readMembers,
  readMemberText,
  totalSize,
} from '../zip/member.ts';
import { parseMetadata } from './metadata.ts';

/** The samples of all the logic channels, or of one analog channel. */
interface Samples {
  readonly stem: string;
  readonly parts: readonly ZipMember[];
  readonly size: number;
  /** Of whole samples. */
  readonly count: number;
  readonly unitSize: number;
}

interface Session {
  readonly source: Source;
  readonly timebase: Timebase;
  readonly logic: Samples;
  readonly analog: readonly Samples[];
}

const VOLTAGE_SIZE = 4;

/** One member, or numbered ones in numeric order, which is neither the archive's order nor that of their names. */
function findSamples({ members }: Contents, stem: string, unitSize: number): Samples {
  const parts: ZipMember[] = [];
  const single = members.get(stem);
  if (single) parts.push(single);
  else for (let part; (part = members.get(`${stem}-${parts.length + 1}`));) parts.push(part);
  if (!single && [...members.keys()].filter((name) => name.startsWith(`${stem}-`)).length > parts.length)
    throw damaged(`${quote(`${stem}-${parts.length + 1}`)}, a part of the samples, is missing`);
  const size = totalSize(parts);
  return { stem, parts, size, count: Math.floor(size / unitSize), unitSize };
}

async function read(
  session: Session,
  wires: readonly Wire[],
  onProgress: Progress,
  enoughChanges = Infinity,
): Promise<Recording> {
  const { source, timebase, logic } = session;
  const keys = wires.map(({ channel }) => channel.key);
  const bits = wires.filter(({ channel }) => !channel.analog).map(({ channel }) => channel.key);
  const analog = session.analog.filter(({ stem }) => keys.includes(stem));
  const used = bits.length > 0 || analog.length === 0 ? [logic, ...analog] : analog;
  // Mixed-signal devices stop their streams at slightly different samples.
  const shared = Math.min(...used.map((samples) => samples.count));
  checkDuration(0, timebase.at(shared));
  const meter = progressMeter(totalSize(used.flatMap(({ parts }) => parts)), onProgress);

  let count = shared;
  const signals = new Map<string, Recording['signals'][number]>();
  if (bits.length > 0) {
    const chunks = meter(readMembers(source, logic.parts));
    const scan = await scanSamples(chunks, logic, bits.map(Number), timebase, enoughChanges);
    count = Math.min(count, scan.count);
    bits.forEach((bit, i) => signals.set(bit, sliceSignal(scan.signals[i], 0, timebase.at(count - 1))));
  }
  for (const { stem, parts, size } of analog) {
    const extent = { end: size, member: quote(stem) };
    await ByteStream.parse(meter(readMembers(source, parts)), extent, async (stream) => {
      signals.set(stem, { volts: await stream.volts(count), start: 0, period: timebase.period });
      await stream.skip(stream.remaining, 'the last samples');
    });
  }
  const warnings: string[] = [];
  if (used.some(({ size, unitSize }) => size % unitSize > 0))
    warnings.push('The file looks cut off: its last sample is incomplete.');
  if (used.some((samples) => samples.count > shared))
    warnings.push(`The channels differ in length. Only the ${shared} samples that they all have are read.`);
  return {
    start: 0,
    end: timebase.at(count),
    signals: keys.flatMap((key) => signals.get(key) ?? []),
    ...sampledOn(timebase),
    warnings,
    isPartial: count < shared,
  };
}

async function open(source: Source, contents: Contents): Promise<OpenCapture> {
  const { members } = contents;
  const version = (await readMemberText(source, memberNamed(members, 'version'))).trim();
  if (version !== '1' && version !== '2') {
    throw new InputError(`it is a sigrok session of version ${quote(version)}. Versions 1 and 2 are read.`);
  }
  const metadata = parseMetadata(await readMemberText(source, memberNamed(members, 'metadata')));
  const logic = findSamples(contents, metadata.captureFile, metadata.unitSize);
  const analog = metadata.analog.map(({ key }) => findSamples(contents, key, VOLTAGE_SIZE));
  const used = new Set([logic, ...analog].flatMap(({ parts }) => parts));
  await checkNames(
    source,
    [...members.values()].filter((member) => !used.has(member)),
  );
  // A channel without samples is never read, so a damaged size must not pass for one.
  for (const { parts, count } of [logic, ...analog]) {
    for (const part of count === 0 ? parts : []) await readMemberBytes(source, part);
  }
  if ([logic, ...analog].every(({ count }) => count === 0)) throw new InputError('it holds no samples.');
  const session = { source, logic, analog, timebase: timebaseAt(metadata.sampleRate, source) };
  return {
    channels: [
      ...(logic.count > 0 ? metadata.logic : []),
      ...metadata.analog.filter((_, i) => analog[i].count > 0),
    ],
    read: (...request) => read(session, ...request),
  };
}

export const sigrok: Format = {
  name: 'sigrok session',
  matches: ({ members }) => members.has('metadata') || members.has('version'),
  open,
};
