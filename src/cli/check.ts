import { Command } from 'commander';
import { jsonReport, unusableJson } from '../report/json.ts';
import { terminalReport } from '../report/terminal.ts';
import type { CheckedFile } from '../session/checked-file.ts';
import { attempt, InputError } from '../signal/input-error.ts';
import { checkInputs, withHint } from './check-inputs.ts';
import { parseRequired, REQUIRABLE_NAMES, whyRequireFails, whyStrictFails } from './demands.ts';
import { addInputOptions } from './input-options.ts';
import { complain, currentTerminal, EXIT, print } from './output.ts';
import { writeOutput } from './output-files.ts';
import { reportFilesFor, type ReportFlags } from './report-files.ts';

interface CheckFlags extends ReportFlags {
  readonly json?: boolean;
  readonly join?: boolean;
}

/** Prints the result on one file, and gives its exit status. */
async function printResult(checked: CheckedFile, flags: CheckFlags): Promise<number> {
  const { analysis } = checked;
  const objections = [
    whyRequireFails(analysis, flags.require),
    flags.strict && whyStrictFails(analysis),
  ].filter((one) => typeof one === 'string');
  if (flags.json) {
    await print(jsonReport(checked));
  } else {
    const terminal = currentTerminal();
    await print([
      terminalReport(checked, terminal),
      ...objections.map((line) => `${terminal.paint('red', line)}\n`),
    ]);
  }
  return analysis.verdict === 'fail' || objections.length > 0 ? EXIT.found : EXIT.clean;
}

async function check(paths: string[], flags: CheckFlags): Promise<void> {
  const reportFiles = await reportFilesFor(paths, flags);
  let status: number = EXIT.clean;
  // Held back, so that on a terminal they do not land inside the JSON.
  const complaints: string[] = [];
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
      if (index > 0 && !flags.json) await print(['\n']);
      status = Math.max(status, await printResult(result, flags));
      const unmet = flags.json && whyRequireFails(result.analysis, flags.require);
      if (unmet) complaints.push(`${result.name}: ${unmet}`);
    }
    index++;
  }
  if (asList) await print([']\n']);
  else if (flags.json && status !== EXIT.unusable) await print(['\n']);
  complaints.forEach(complain);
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
    .option('--require <answers>', `fail unless each of these passes: ${REQUIRABLE_NAMES}`, parseRequired)
    .option('--strict', 'fail on warnings and inconclusive checks too');
  return addInputOptions(command)
    .addHelpText(
      'after',
      '\nExit status: 0 no error found, 1 errors found or --require or --strict not met,\n2 the input or the arguments could not be used.',
    )
    .action(check);
}
