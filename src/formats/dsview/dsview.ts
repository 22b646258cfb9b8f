import { InputError } from '../../signal/input-error.ts';
import { quote } from '../../signal/quote.ts';
import { sliceSignal } from '../../signal/search.ts';
import type { Signal } from '../../signal/signal.ts';
import type { Channel, Contents, OpenCapture, Progress, Source, ZipMember } from '../format.ts';
import { progressMeter } from '../progress.ts';
import { sampledOn, timebaseAt } from '../sample-rate.ts';
import { type Scan, scanSamples } from '../sample-scanner.ts';
import { checkDuration, type Timebase } from '../timebase.ts';
import { damaged } from '../zip/directory.ts';
import { checkNames, memberNamed, readMembers, readMemberText, totalSize } from '../zip/member.ts';
import { scanBits } from './bit-stream.ts';
import { type DsviewHeader, parseHeader, spiDecoder } from './settings.ts';

type Members = Contents['members'];

/** One of the two ways in which samples are stored. */
interface Layout {
  readonly channels: readonly Channel[];
  /** Samples that are there. A saved range has fewer than the header says. */
  readonly stored: number;
  scan(
    keys: readonly string[],
    timebase: Timebase,
    onProgress: Progress,
    enoughChanges: number,
  ): Promise<Scan>;
}

const WORD_SIZE = 2;

/** Version 1: a word for each sample. */
function wordLayout(source: Source, members: Members, { channels }: DsviewHeader): Layout {
  const data = memberNamed(members, 'data');
  const count = Math.floor(data.size / WORD_SIZE);
  return {
    channels: channels.filter(({ key }) => Number(key) < 8 * WORD_SIZE),
    stored: count,
    scan(keys, timebase, onProgress, enoughChanges) {
      const chunks = progressMeter(data.size, onProgress)(readMembers(source, [data]));
      return scanSamples(chunks, { unitSize: WORD_SIZE, count }, keys.map(Number), timebase, enoughChanges);
    },
  };
}

/** The blocks in each probe's folder. Where their numbers disagree, probes and folders pair up in order. */
function blocksByProbe(members: Members, header: DsviewHeader): Map<string, ZipMember[]> {
  const counts = new Map<string, number>();
  for (const name of members.keys()) {
    const folder = /^L-(\d+)\/\d+$/.exec(name)?.[1];
    if (folder) counts.set(folder, (counts.get(folder) ?? 0) + 1);
  }
  const folders = [...counts.keys()].sort((a, b) => Number(a) - Number(b));
  const probes = header.channels.map(({ key }) => key);
  const agree = folders.every((folder) => probes.includes(folder));
  if (!agree && folders.length !== probes.length)
    throw damaged(`it names ${probes.length} probes and holds samples of ${folders.length}`);
  return new Map(
    folders.map((folder, i) => {
      const blocks: ZipMember[] = [];
      const count = Math.max(header.blocks ?? 0, counts.get(folder) ?? 0);
      while (blocks.length < count) blocks.push(memberNamed(members, `L-${folder}/${blocks.length}`));
      return [agree ? folder : probes[i], blocks];
    }),
  );
}

/** Versions 2 and 3: a stream of bits for each probe. */
function bitLayout(source: Source, members: Members, header: DsviewHeader): Layout {
  const blocks = blocksByProbe(members, header);
  const [first = [], ...others] = blocks.values();
  const size = totalSize(first);
  const uneven = others.find((parts) => totalSize(parts) !== size);
  if (uneven)
    throw damaged(
      `the channels that start in ${quote(first[0].name)} and ${quote(uneven[0].name)} differ in length`,
    );
  return {
    channels: header.channels.filter(({ key }) => blocks.has(key)),
    stored: 8 * size,
    async scan(keys, timebase, onProgress, enoughChanges) {
      const meter = progressMeter(keys.length * size, onProgress);
      const signals: Signal[] = [];
      let count = 8 * size;
      for (const key of keys) {
        const scan = await scanBits(
          meter(readMembers(source, blocks.get(key) ?? [])),
          count,
          timebase,
          enoughChanges,
        );
        signals.push(...scan.signals);
        count = scan.count;
      }
      return { signals, count };
    },
  };
}

export async function openDsview(source: Source, { members }: Contents): Promise<OpenCapture> {
  // Later blocks are many, and a damaged name among them shows as a missing block.
  await checkNames(
    source,
    [...members.values()].filter(({ name }) => !/^L-\d+\/[1-9]\d*$/.test(name)),
  );
  const header = parseHeader(await readMemberText(source, memberNamed(members, 'header')));
  const layout = (header.version === 1 ? wordLayout : bitLayout)(source, members, header);
  const count = Math.min(header.samples ?? Infinity, layout.stored);
  if (count === 0) throw new InputError('it holds no samples.');
  const timebase = timebaseAt(header.sampleRate, source);
  checkDuration(0, timebase.at(count));
  const decoders = members.get('decoders');
  return {
    channels: layout.channels,
    ...(decoders && spiDecoder(await readMemberText(source, decoders), layout.channels)),
    async read(wires, onProgress, enoughChanges = Infinity) {
      const keys = wires.map(({ channel }) => channel.key);
      const scan = await layout.scan(keys, timebase, onProgress, enoughChanges);
      const kept = Math.min(count, scan.count);
      const signals = scan.signals.map((signal) => sliceSignal(signal, 0, timebase.at(kept - 1)));
      return {
        start: 0,
        end: timebase.at(kept),
        signals,
        ...sampledOn(timebase),
        warnings: [],
        isPartial: kept < count,
      };
    },
  };
}
