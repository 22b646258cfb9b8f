import { InputError } from '../../signal/input-error.ts';
import { sliceSignal } from '../../signal/search.ts';
import type { Level, Signal } from '../../signal/signal.ts';
import { SignalBuilder } from '../../signal/signal-builder.ts';
import { ByteStream, damagedAt, u64 } from '../byte-stream.ts';
import { readChunks, viewOf } from '../chunks.ts';
import type { OpenCapture, Source } from '../format.ts';
import { type Meter, progressMeter } from '../progress.ts';
import { sampledOn, timebaseAt } from '../sample-rate.ts';
import { decodeText } from '../text.ts';
import { checkDuration } from '../timebase.ts';

/** One channel's list of the samples at which it changes. */
interface Track {
  readonly initial: Level;
  readonly start: number;
  readonly count: number;
}

const MARK = 'kvdat\0\0\0';
const MAX_SETTINGS_SIZE = 1 << 20;
const HEADER_SIZE = 32;
const TRACK = { signature: 0x00442323, size: 16 };
const POSITION_SIZE = 5;
const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

function channelName(settings: string, key: string): string {
  const name = new RegExp(`<chnShowName${key}>([^<]*)<`).exec(settings)?.[1].trim();
  return name?.replace(/&(amp|lt|gt|quot|apos);/g, (_, entity: string) => ENTITIES[entity]) || `CH${key}`;
}

/** The header counts the device's channels and not the saved ones, so the tracks are followed to the end. */
async function findTracks({ file }: Source, from: number): Promise<Map<string, Track>> {
  const tracks = new Map<string, Track>();
  for (let at = from; at < file.size;) {
    const header = viewOf(await file.read(at, TRACK.size));
    if (header.byteLength < TRACK.size || header.getUint32(0, true) !== TRACK.signature)
      throw damagedAt(`byte ${at}`, 'a channel should start here');
    const [key, initial, count] = [String(header.getUint8(4)), header.getUint8(5), u64(header, 8)];
    if (tracks.has(key) || initial > 1) throw damagedAt(`byte ${at}`, "a channel's header cannot be right");
    const start = at + TRACK.size;
    if (start + count * POSITION_SIZE > file.size)
      throw damagedAt(`byte ${at}`, `the file ends before the ${count} edges of channel ${key} do`);
    tracks.set(key, { initial: initial as Level, start, count });
    at = start + count * POSITION_SIZE;
  }
  return tracks;
}

/** The signal, with sample numbers for times, and the number of samples that it covers. */
function readTrack(
  source: Source,
  track: Track,
  samples: number,
  meter: Meter,
  enoughChanges: number,
): Promise<{ signal: Signal; covered: number }> {
  const { start, count } = track;
  const end = start + count * POSITION_SIZE;
  return ByteStream.parse(meter(readChunks(source, start, end)), { start, end }, async (stream) => {
    const builder = new SignalBuilder(track.initial);
    let previous = -1;
    for await (const view of stream.entries(count, POSITION_SIZE, `${count} edges`)) {
      for (let at = 0; at < view.byteLength; at += POSITION_SIZE) {
        const sample = view.getUint32(at, true) + view.getUint8(at + 4) * 2 ** 32;
        if (sample <= previous || sample > samples) throw stream.damaged('an edge is out of order', at);
        builder.set((previous = sample), (builder.level ^ 1) as Level);
      }
      stream.isAbandoned = builder.length > enoughChanges && stream.remaining > 0;
      if (stream.isAbandoned) break;
    }
    if (previous !== samples && !stream.isAbandoned)
      throw stream.damaged('a channel stops before the last sample');
    return { signal: builder.build(), covered: previous };
  });
}

export async function openKvdat(source: Source): Promise<OpenCapture> {
  const { file } = source;
  const head = await file.read(0, MAX_SETTINGS_SIZE);
  const markAt = new TextDecoder('latin1').decode(head).indexOf(MARK);
  if (markAt < 0) {
    throw new InputError(
      'it is XML with no samples after it, such as a file of settings. Save the data, or export it as CSV or VCD.',
    );
  }
  const headerAt = markAt + MARK.length;
  const header = viewOf(await file.read(headerAt, HEADER_SIZE));
  if (header.byteLength < HEADER_SIZE) throw damagedAt(`byte ${file.size}`, 'it ends inside its header');
  const [samples, rate, trigger] = [u64(header, 0), u64(header, 8), u64(header, 16)];
  const tracks = await findTracks(source, headerAt + HEADER_SIZE);
  if (samples === 0 || tracks.size === 0) throw new InputError('it holds no samples.');
  const timebase = timebaseAt(rate, source);
  const zero = trigger <= samples ? trigger : 0;
  const [start, end] = [timebase.at(0 - zero), timebase.at(samples - zero)];
  checkDuration(start, end);
  const settings = decodeText(head.subarray(0, markAt));
  return {
    channels: [...tracks.keys()].map((key) => ({ scope: [], name: channelName(settings, key), key })),
    async read(wires, onProgress, enoughChanges = Infinity) {
      const chosen = wires.flatMap(({ channel }) => tracks.get(channel.key) ?? []);
      const meter = progressMeter(
        POSITION_SIZE * chosen.reduce((sum, { count }) => sum + count, 0),
        onProgress,
      );
      const stored = [];
      for (const track of chosen) stored.push(await readTrack(source, track, samples, meter, enoughChanges));
      const count = Math.min(samples, ...stored.map(({ covered }) => covered));
      const signals = stored.map(({ signal }) => {
        // The last position marks the end, and is no edge.
        const kept = sliceSignal(signal, 0, count - 1);
        return { ...kept, times: kept.times.map((sample) => timebase.at(sample - zero)) };
      });
      const span = { start, end: timebase.at(count - zero), isPartial: count < samples };
      return { ...span, signals, ...sampledOn(timebase), warnings: [] };
    },
  };
}
