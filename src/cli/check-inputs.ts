import type { Analysis } from '../analysis/analysis.ts';
import { captureName, NoTimeBaseError, PinChoiceError } from '../formats/read-capture.ts';
import { checkCapture, type CheckedFile, checkFile, checkFiles } from '../session/checked-file.ts';
import { attempt, InputError } from '../signal/input-error.ts';
import { type InputFlags, optionsFrom } from './input-options.ts';
import { type OpenFile, openFile } from './node-files.ts';

const LISTED_CHANNELS = 40;

type Result = CheckedFile | InputError;

function pinHint({ channels }: PinChoiceError): string {
  const rest = channels.length - LISTED_CHANNELS;
  const listed = channels.slice(0, LISTED_CHANNELS).join(', ') + (rest > 0 ? ` and ${rest} more` : '');
  return `Use --pins cs=NAME,sck=NAME,si=NAME,so=NAME. The channels are ${listed}.`;
}

/** The error's message, and the flag that gets past it. */
export function withHint(error: InputError): string {
  if (error instanceof PinChoiceError) return `${error.message} ${pinHint(error)}`;
  if (error instanceof NoTimeBaseError)
    return `${error.message} Use --resolution 10ns, or a rate: --resolution 100MS/s.`;
  return error.message;
}

function cannotStandAlone(result: Result): boolean {
  return result instanceof PinChoiceError && !(result.pins.cs && result.pins.sck);
}

/** One result for each file, or one for all if they are to be joined or none is a capture by itself. */
export async function* checkInputs(
  paths: readonly string[],
  flags: InputFlags & { readonly join?: boolean },
): AsyncGenerator<[path: string, result: Result]> {
  const options = await optionsFrom(flags);
  // While the files may yet be joined, their results wait, and they stay open: a pipe cannot be opened twice.
  const files: OpenFile[] = [];
  const heldBack: [string, Result][] = [];
  let mayJoin = paths.length > 1;
  try {
    for (const path of paths) {
      const result = await attempt(async () => {
        const file = await openFile(path);
        files.push(file);
        return flags.join && mayJoin ? undefined : checkFile(file, options);
      });
      if (!result) continue;
      heldBack.push([path, result]);
      mayJoin &&= cannotStandAlone(result);
      if (mayJoin) continue;
      await Promise.all(files.splice(0).map((file) => file.close()));
      yield* heldBack.splice(0);
      if (flags.join) return;
    }
    if (mayJoin) yield [captureName(files), await attempt(() => checkCapture(files, options))];
  } finally {
    await Promise.all(files.map((file) => file.close()));
  }
}

/** One scenario, or the files of one capture. */
export async function analyzeInput(paths: readonly string[], flags: InputFlags): Promise<Analysis> {
  const options = await optionsFrom(flags);
  const files: OpenFile[] = [];
  try {
    for (const path of paths) files.push(await openFile(path));
    const checked = await checkFiles(files, options);
    return checked.analysis;
  } finally {
    await Promise.all(files.map((file) => file.close()));
  }
}
