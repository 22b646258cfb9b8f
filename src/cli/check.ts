import { Command } from 'commander';
import type { Analysis } from '../engine/analysis.ts';
import { PinChoiceError } from '../formats/read-capture.ts';
import { jsonReport } from '../report/json.ts';
import { printableJson } from '../report/plain-text.ts';
import { terminalReport } from '../report/terminal.ts';
import { type CheckedFile, checkFile } from '../session/checked-file.ts';
import { InputError } from '../signal/input-error.ts';
import { addInputOptions, type InputFlags, optionsFrom } from './input-options.ts';
import { openFile } from './node-files.ts';
import { complain, currentTerminal, EXIT, print } from './output.ts';

const LISTED_CHANNELS = 40;

interface CheckFlags extends InputFlags {
  readonly json?: boolean;
  readonly strict?: boolean;
}

function exitStatusOf({ verdict, findings }: Analysis, strict: boolean): number {
  const isDoubtful = verdict === 'inconclusive' || findings.some(({ severity }) => severity === 'warning');
  return verdict === 'fail' || (strict && isDoubtful) ? EXIT.found : EXIT.clean;
}

function pinHint({ channels }: PinChoiceError): string {
  const rest = channels.length - LISTED_CHANNELS;
  const listed = channels.slice(0, LISTED_CHANNELS).join(', ') + (rest > 0 ? ` and ${rest} more` : '');
  return ` Use --pins cs=NAME,sck=NAME,si=NAME,so=NAME. The channels are ${listed}.`;
}

/** A file that cannot be used is reported and does not stop the others. */
async function tryFile(
  path: string,
  options: Parameters<typeof checkFile>[1],
): Promise<CheckedFile | InputError> {
  try {
    const file = await openFile(path);
    return await checkFile(file, options).finally(() => file.close());
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    complain(error.message + (error instanceof PinChoiceError ? pinHint(error) : ''));
    return error;
  }
}

async function check(paths: string[], flags: CheckFlags): Promise<void> {
  const options = await optionsFrom(flags);
  const asList = flags.json === true && paths.length > 1;
  let status: number = EXIT.clean;
  for (const [index, path] of paths.entries()) {
    const result = await tryFile(path, options);
    if (asList) await print([index === 0 ? '[' : ',\n']);
    if (result instanceof InputError) {
      status = EXIT.unusable;
      if (asList) await print([printableJson({ schema: 1, file: path, error: result.message })]);
    } else {
      status = Math.max(status, exitStatusOf(result.analysis, flags.strict === true));
      await print(
        flags.json ? jsonReport(result) : [index > 0 ? '\n' : '', terminalReport(result, currentTerminal())],
      );
    }
  }
  if (asList) await print([']\n']);
  else if (flags.json && status !== EXIT.unusable) await print(['\n']);
  process.exitCode = status;
}

export function checkCommand(): Command {
  const command = new Command('check')
    .description('decode scenarios or captures, and check them against the part')
    .argument('<files...>', 'scenarios (.spi) or captures; - is standard input')
    .option('--json', 'print the result as JSON')
    .option('--strict', 'fail on warnings and inconclusive checks too');
  return addInputOptions(command)
    .addHelpText(
      'after',
      '\nExit status: 0 no error found, 1 errors found, 2 the input or the arguments could not be used.',
    )
    .action(check);
}
