import { Command } from 'commander';
import type { Analysis } from '../analysis/analysis.ts';
import { jsonReport, unusableJson } from '../report/json.ts';
import { terminalReport } from '../report/terminal.ts';
import { attempt, InputError } from '../signal/input-error.ts';
import { checkInputs, withHint } from './check-inputs.ts';
import { addInputOptions } from './input-options.ts';
import { complain, currentTerminal, EXIT, print } from './output.ts';
import { writeOutput } from './output-files.ts';
import { reportFilesFor, type ReportFlags } from './report-files.ts';

interface CheckFlags extends ReportFlags {
  readonly json?: boolean;
  readonly join?: boolean;
}

function exitStatusOf({ verdict, findings }: Analysis, strict: boolean): number {
  const isDoubtful = verdict === 'inconclusive' || findings.some(({ severity }) => severity === 'warning');
  return verdict === 'fail' || (strict && isDoubtful) ? EXIT.found : EXIT.clean;
}

async function check(paths: string[], flags: CheckFlags): Promise<void> {
  const reportFiles = await reportFilesFor(paths, flags);
  let status: number = EXIT.clean;
  let asList = false;
  let index = 0;
  for await (const [path, result] of checkInputs(paths, flags)) {
    const isJoined = flags.join === true || (!(result instanceof InputError) && result.files.length > 1);
    asList = flags.json === true && paths.length > 1 && !isJoined;
    if (asList) await print([index === 0 ? '[' : ',\n']);
    if (result instanceof InputError) {
      const message = withHint(result);
      complain(message);
      for (const { report } of reportFiles) report.addUnusable(path, message);
      status = EXIT.unusable;
      if (asList) await print([unusableJson(path, result.message)]);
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
