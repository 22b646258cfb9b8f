import { checkChannels } from '../../signal/capacity.ts';
import { InputError } from '../../signal/input-error.ts';
import { quote } from '../../signal/quote.ts';
import { sliceSignal } from '../../signal/search.ts';
import { ByteStream } from '../byte-stream.ts';
import type { Channel, Contents, OpenCapture, Recording, Source } from '../format.ts';
import { field, parseJson } from '../loose-json.ts';
import { progressMeter } from '../progress.ts';
import { sampledOn, timebaseAt } from '../sample-rate.ts';
import { checkDuration } from '../timebase.ts';
import { damaged } from '../zip/directory.ts';
import { checkNames, memberNamed, readMembers, readMemberText, totalSize } from '../zip/member.ts';
import { EXPORT_ADVICE } from './common.ts';
import { readSalChannel, type SalChannel } from './sal-channel.ts';
import { channelName, spiAnalyzer, timeZero } from './sal-settings.ts';

/** Turns sample numbers into times, over the samples that all the channels have. */
function toRecording(channels: readonly SalChannel[], zeroSeconds: number, source: Source): Recording {
  const { rate } = channels[0];
  const timebase = timebaseAt(rate, source);
  if (channels.some((channel) => channel.rate !== rate))
    throw new InputError(`its channels have different sample rates. ${EXPORT_ADVICE}`);
  const first = Math.max(...channels.map((channel) => channel.first));
  const last = Math.max(first, Math.min(...channels.map((channel) => channel.end)));
  const isPartial = channels.some((channel) => channel.isPartial);
  if (last === first && !isPartial) throw new InputError('it holds no samples.');

  let zero = Math.round(zeroSeconds * rate);
  const warnings: string[] = [];
  if (![first, last].every((sample) => Number.isSafeInteger(timebase.at(sample - zero)))) {
    zero = first;
    warnings.push('The recording ran for hours, so times count from the first sample that was kept.');
  }
  const [start, end] = [timebase.at(first - zero), timebase.at(last - zero)];
  checkDuration(start, end);
  const signals = channels.map(({ signal }) => {
    const kept = sliceSignal(signal, first, last - 1);
    return { ...kept, times: kept.times.map((sample) => timebase.at(sample - zero)) };
  });
  return { start, end, signals, ...sampledOn(timebase), warnings, isPartial };
}

export async function openSal(source: Source, { members }: Contents): Promise<OpenCapture> {
  await checkNames(source, members.values());
  const data = field(parseJson(await readMemberText(source, memberNamed(members, 'meta.json'))), 'data');
  if (!data) throw damaged('"meta.json" does not hold the settings of a Logic 2 capture');
  const numbers = [...members.keys()].flatMap((name) => /^digital-(\d{1,9})\.bin$/.exec(name)?.[1] ?? []);
  checkChannels(numbers.length);
  const channels: Channel[] = numbers
    .sort((a, b) => Number(a) - Number(b))
    .map((key) => ({ scope: [], name: channelName(data, Number(key)), key }));
  if (channels.length === 0) {
    throw new InputError(
      `it holds no digital channels, and the analog ones of a .sal file cannot be read. ${EXPORT_ADVICE}`,
    );
  }
  return {
    channels,
    ...spiAnalyzer(data, channels),
    async read(wires, onProgress, enoughChanges = Infinity) {
      // Even with no wires, a channel has to tell the span of time.
      const keys = wires.length > 0 ? wires.map(({ channel }) => channel.key) : [channels[0].key];
      const parts = keys.map((key) => memberNamed(members, `digital-${key}.bin`));
      const meter = progressMeter(totalSize(parts), onProgress);
      const stored: SalChannel[] = [];
      for (const part of parts) {
        const extent = { end: part.size, member: quote(part.name) };
        const chunks = meter(readMembers(source, [part]));
        stored.push(
          await ByteStream.parse(chunks, extent, (stream) => readSalChannel(stream, enoughChanges)),
        );
      }
      const recording = toRecording(stored, timeZero(data), source);
      return { ...recording, signals: recording.signals.slice(0, wires.length) };
    },
  };
}
