import { Command } from 'commander';
import type { Analysis } from '../engine/analysis.ts';
import { captureName, NoTimeBaseError, PinChoiceError } from '../formats/read-capture.ts';
import { jsonReport } from '../report/json.ts';
import { printableJson } from '../report/plain-text.ts';
import { terminalReport } from '../report/terminal.ts';
import { checkCapture, type CheckedFile, checkFile } from '../session/checked-file.ts';
import { InputError } from '../signal/input-error.ts';
import { writeOutput } from './export-files.ts';
import { addInputOptions, optionsFrom } from './input-options.ts';
import { openFile } from './node-files.ts';
import { complain, currentTerminal, EXIT, print } from './output.ts';
import { type ReportFlags, reportFilesFor } from './report-files.ts';

const LISTED_CHANNELS = 40;

interface CheckFlags extends ReportFlags {
  readonly json?: boolean;
  readonly join?: boolean;
}

type OpenFile = Awaited<ReturnType<typeof openFile>>;
type Result = CheckedFile | InputError;

function exitStatusOf({ verdict, findings }: Analysis, strict: boolean): number {
  const isDoubtful = verdict === 'inconclusive' || findings.some(({ severity }) => severity === 'warning');
  return verdict === 'fail' || (strict && isDoubtful) ? EXIT.found : EXIT.clean;
}

function pinHint({ channels }: PinChoiceError): string {
  const rest = channels.length - LISTED_CHANNELS;
  const listed = channels.slice(0, LISTED_CHANNELS).join(', ') + (rest > 0 ? ` and ${rest} more` : '');
  return ` Use --pins cs=NAME,sck=NAME,si=NAME,so=NAME. The channels are ${listed}.`;
}

function hintFor(error: InputError): string {
  if (error instanceof PinChoiceError) return pinHint(error);
  return error instanceof NoTimeBaseError ? ' Use --resolution 10ns, or a rate: --resolution 100MS/s.' : '';
}

/** Bad input is a result, so that it does not stop the other files. */
async function attempt<T>(work: () => Promise<T>): Promise<T | InputError> {
  try {
    return await work();
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

function cannotStandAlone(result: Result): boolean {
  return result instanceof PinChoiceError && !(result.pins.cs && result.pins.sck);
}

/** One result for each file, or one for all if they are to be joined or none is a capture by itself. */
async function* resultsOf(
  paths: string[],
  flags: CheckFlags,
): AsyncGenerator<[path: string, result: Result]> {
  const options = await optionsFrom(flags);
  // These stay open, since a pipe cannot be opened twice.
  const parts: OpenFile[] = [];
  const heldBack: [string, Result][] = [];
  let mayJoin = paths.length > 1;
  try {
    for (const path of paths) {
      const result = await attempt(async () => {
        const file = await openFile(path);
        parts.push(file);
        return flags.join && mayJoin ? undefined : checkFile(file, options);
      });
      if (!result) continue;
      heldBack.push([path, result]);
      mayJoin &&= cannotStandAlone(result);
      if (mayJoin) continue;
      await Promise.all(parts.splice(0).map((file) => file.close()));
      yield* heldBack.splice(0);
      if (flags.join) return;
    }
    if (mayJoin) yield [captureName(parts), await attempt(() => checkCapture(parts, options))];
  } finally {
    await Promise.all(parts.map((file) => file.close()));
  }
}

async function check(paths: string[], flags: CheckFlags): Promise<void> {
  const reportFiles = await reportFilesFor(paths, flags);
  let status: number = EXIT.clean;
  let asList = false;
  let index = 0;
  for await (const [path, result] of resultsOf(paths, flags)) {
    const isJoined = flags.join === true || (!(result instanceof InputError) && result.files.length > 1);
    asList = flags.json === true && paths.length > 1 && !isJoined;
    if (asList) await print([index === 0 ? '[' : ',\n']);
    if (result instanceof InputError) {
      const message = result.message + hintFor(result);
      complain(message);
      for (const { report } of reportFiles) report.addUnusable(path, message);
      status = EXIT.unusable;
      if (asList) await print([printableJson({ schema: 1, file: path, error: result.message })]);
    } else {
      for (const { report } of reportFiles) report.add(result);
      status = Math.max(status, exitStatusOf(result.analysis, flags.strict === true));
      await print(
        flags.json ? jsonReport(result) : [index > 0 ? '\n' : '', terminalReport(result, currentTerminal())],
      );
    }
    index++;
  }
  if (asList) await print([']\n']);
  else if (flags.json && status !== EXIT.unusable) await print(['\n']);
  for (const { path, report } of reportFiles) {
    const failure = await attempt(() => writeOutput(path, [report.text()]));
    if (!failure) continue;
    complain(failure.message);
    status = EXIT.unusable;
  }
  process.exitCode = status;
}

export function checkCommand(): Command {
  const command = new Command('check')
    .description('decode scenarios or captures, and check them against the part')
    .argument('<files...>', 'scenarios (.spi) or captures; - is standard input')
    .option('--json', 'print the result as JSON')
    .option('--junit <file>', 'also write JUnit XML, for CI')
    .option('--html <file>', 'also write a sign-off report, as one HTML file')
    .option('--join', 'read the files as one capture (default: only if none has both CS and SCK)')
    .option('--strict', 'fail on warnings and inconclusive checks too');
  return addInputOptions(command)
    .addHelpText(
      'after',
      '\nExit status: 0 no error found, 1 errors found, 2 the input or the arguments could not be used.',
    )
    .action(check);
}
