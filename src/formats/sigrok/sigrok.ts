import { InputError } from '../../signal/input-error.ts';
import { SECOND } from '../../signal/time.ts';
import type { Contents, Format, OpenCapture, Source } from '../format.ts';
import { SampleScanner } from '../sample-scanner.ts';
import { quote } from '../text.ts';
import { checkDuration, missingTimebase, Timebase } from '../timebase.ts';
import { damaged, type ZipMember } from '../zip/directory.ts';
import { locateData, readMembers, readMemberText } from '../zip/member.ts';
import { parseMetadata, type Metadata } from './metadata.ts';

/** Progress is reported about once in this many bytes of samples. */
const PROGRESS_STEP = 1 << 20;

async function readSettings(source: Source, { members }: Contents, name: string): Promise<string> {
  const member = members.get(name);
  if (!member) throw damaged(`it has no ${quote(name)}`);
  return readMemberText(source, member);
}

/** One member, or numbered ones in numeric order, which is neither the archive's order nor that of their names. */
async function sampleMembers(source: Source, { members }: Contents, stem: string): Promise<ZipMember[]> {
  const parts: ZipMember[] = [];
  const single = members.get(stem);
  if (single) parts.push(single);
  else for (let part; (part = members.get(`${stem}-${parts.length + 1}`));) parts.push(part);

  const used = new Set(parts);
  for (const member of members.values()) {
    if (used.has(member)) continue;
    // A damaged name in the directory must not pass for the end of the samples.
    await locateData(source, member);
    if (!single && member.name.startsWith(`${stem}-`)) {
      throw damaged(`${quote(`${stem}-${parts.length + 1}`)}, a part of the samples, is missing`);
    }
  }
  return parts;
}

function timebaseOf({ sampleRate }: Metadata, { samplePeriod }: Source): Timebase {
  if (sampleRate > 0) return new Timebase(SECOND, sampleRate);
  if (samplePeriod) return new Timebase(samplePeriod);
  throw missingTimebase('it does not state its sample rate');
}

async function open(source: Source, contents: Contents): Promise<OpenCapture> {
  const version = (await readSettings(source, contents, 'version')).trim();
  if (version !== '1' && version !== '2') {
    throw new InputError(`it is a sigrok session of version ${quote(version)}. Versions 1 and 2 are read.`);
  }
  const metadata = parseMetadata(await readSettings(source, contents, 'metadata'));
  const parts = await sampleMembers(source, contents, metadata.captureFile);
  const size = parts.reduce((sum, part) => sum + part.size, 0);
  if (size < metadata.unitSize) throw new InputError('it holds no samples.');
  const timebase = timebaseOf(metadata, source);
  const end = timebase.at(Math.floor(size / metadata.unitSize));
  checkDuration(0, end);

  return {
    channels: metadata.channels,
    async read(wires, onProgress) {
      const bits = wires.map(({ channel }) => Number(channel.key));
      const scanner = new SampleScanner(metadata.unitSize, bits, timebase);
      let done = 0;
      let reported = 0;
      for await (const chunk of readMembers(source, parts)) {
        scanner.push(chunk);
        done += chunk.length;
        if (done - reported < PROGRESS_STEP && done < size) continue;
        reported = done;
        onProgress(done / size);
      }
      const tick = Math.ceil(timebase.period);
      return {
        start: 0,
        end,
        signals: scanner.build(),
        resolution: { ps: tick, source: 'file' },
        tick,
        warnings: scanner.partialLength > 0 ? ['The file looks cut off: its last sample is incomplete.'] : [],
      };
    },
  };
}

export const sigrok: Format = {
  name: 'sigrok session',
  matches: ({ members }) => members.has('metadata') || members.has('version'),
  open,
};
