import { explainShortage } from '../signal/capacity.ts';
import { InputError, withPlace } from '../signal/input-error.ts';
import { formatDuration } from '../signal/time.ts';
import type { Channel, OpenCapture, Recording, Wire } from './format.ts';
import { gridOf } from './grid.ts';
import { matchName } from './pins/names.ts';

export interface NamedCapture {
  readonly name: string;
  readonly opened: OpenCapture;
}

/** Losing more than this share of the time, because not every file covers it, is worth a warning. */
const NOTABLE_LOSS = 0.1;

/** Starts the message of an InputError with the file's name. */
export async function inFile<T>(name: string, work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (cause) {
    throw withPlace(name, explainShortage(cause));
  }
}

/** File names without folder, extension, or the words that they all start with: run1_cs.csv gives cs. */
function labelsOf(paths: readonly string[]): string[] {
  const stems = paths.map((path) => path.replace(/^.*[/\\]/, '').replace(/(?<=.)\.\w+(\.gz)?$/, ''));
  const words = stems.map((stem) => stem.split(/(?<=[-_ .])(?=[a-z])/i));
  let shared = 0;
  while (words.every((list) => shared < list.length - 1 && list[shared] === words[0][shared])) shared++;
  return words.map((list) => list.slice(shared).join(''));
}

function joinedName(name: string, label: string, isAlone: boolean, isRepeated: boolean): string {
  const saysLess = !matchName(name) && (isRepeated || name.endsWith(label) || matchName(label));
  if (isAlone && saysLess) return label;
  return isRepeated ? `${name} (${label})` : name;
}

/** The recordings over the time that all of them cover, at the coarsest of their resolutions. */
function overlapOf(parts: readonly Recording[], isPartial: boolean): Omit<Recording, 'signals'> {
  const [starts, ends] = [parts.map(({ start }) => start), parts.map(({ end }) => end)];
  const start = Math.max(...starts);
  // A look at one file may stop before another begins.
  const end = Math.max(start, Math.min(...ends));
  if (end === start && !isPartial)
    throw new InputError('the files cover different times, so they are not one capture.');
  const warnings = parts.flatMap((part) => part.warnings);
  if (end - start < (1 - NOTABLE_LOSS) * (Math.max(...ends) - Math.min(...starts))) {
    warnings.push(
      `The files differ in length. Only the time that all cover is read: ${formatDuration(start)} to ${formatDuration(end)}.`,
    );
  }
  const tick = Math.min(...parts.map((part) => part.tick));
  const resolutions = parts.flatMap(({ resolution }) => resolution ?? []);
  const unstated = parts
    .flatMap(({ resolution, signals }) => (resolution ? [] : signals))
    .filter((signal) => 'levels' in signal);
  if (unstated.length > 0) resolutions.push({ ps: gridOf(unstated, start, tick), source: 'grid' });
  return { start, end, tick, warnings, resolution: resolutions.sort((a, b) => b.ps - a.ps)[0] };
}

/** Several files with one time axis, as one capture. Logic channels come before their analog twins. */
export function joinCaptures(files: readonly NamedCapture[]): OpenCapture {
  const labels = labelsOf(files.map(({ name }) => name));
  const namesByFile = files.map(({ opened }) => new Set(opened.channels.map(({ name }) => name)));
  const origins = new Map<Channel, { file: number; channel: Channel }>();
  files.forEach(({ opened: { channels } }, file) => {
    for (const channel of channels) {
      const isRepeated = namesByFile.some((names, other) => other !== file && names.has(channel.name));
      const name = joinedName(channel.name, labels[file], channels.length === 1, isRepeated);
      origins.set({ ...channel, name, key: `${file} ${channel.key}` }, { file, channel });
    }
  });
  const channels = [...origins.keys()].sort((a, b) => Number(a.analog ?? false) - Number(b.analog ?? false));
  const decoded = files.find(({ opened }) => opened.suggestedPins)?.opened;
  const suggestions = Object.entries(decoded?.suggestedPins ?? {});
  return {
    channels,
    suggestedPins: Object.fromEntries(
      suggestions.map(([pin, own]) => [pin, channels.find((joined) => origins.get(joined)?.channel === own)]),
    ),
    selectActiveHigh: decoded?.selectActiveHigh,
    async read(wires, onProgress, enoughChanges) {
      const signals: Recording['signals'][number][] = [];
      const parts: Recording[] = [];
      let done = 0;
      let isPartial = false;
      for (const [file, { name, opened }] of files.entries()) {
        const own = wires.flatMap(({ channel, bit }, at): (Wire & { at: number })[] => {
          const origin = origins.get(channel);
          return origin?.file === file ? [{ channel: origin.channel, bit, at }] : [];
        });
        if (own.length === 0) continue;
        const report = (fraction: number): void => onProgress((done + fraction * own.length) / wires.length);
        const part = await inFile(labels[file], () => opened.read(own, report, enoughChanges));
        own.forEach(({ at }, i) => (signals[at] = part.signals[i]));
        isPartial ||= part.isPartial === true;
        parts.push({ ...part, warnings: part.warnings.map((warning) => `${name}: ${warning}`) });
        done += own.length;
      }
      return { ...overlapOf(parts, isPartial), signals, isPartial };
    },
  };
}
