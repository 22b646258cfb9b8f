import { Command } from 'commander';
import { filterTransactions } from '../analysis/query/filter.ts';
import { type Filter, parseFilter } from '../analysis/query/filter-syntax.ts';
import { transactionsCsv } from '../report/transactions-csv.ts';
import { analyzeInput } from './check-inputs.ts';
import { addInputOptions, type InputFlags } from './input-options.ts';
import { complain } from './output.ts';
import { refuseToOverwrite, writeOrPrint } from './output-files.ts';

interface TransactionsFlags extends InputFlags {
  readonly output?: string;
  readonly filter?: Filter;
}

async function exportTransactions(paths: string[], flags: TransactionsFlags): Promise<void> {
  const { output = '-', filter = [] } = flags;
  await refuseToOverwrite(output, paths, flags);
  const analysis = await analyzeInput(paths, flags);
  if (analysis.soSource === 'model' && analysis.trace.resolution.source !== 'scenario')
    complain("note: the capture has no SO, so the data of reads is the model's.");
  await writeOrPrint(output, transactionsCsv(analysis, filterTransactions(analysis, filter)));
}

export function transactionsCommand(): Command {
  const command = new Command('transactions')
    .description('list the frames as CSV')
    .argument('<files...>', 'a scenario, or the files of one capture; - is standard input')
    .option('-o, --output <file>', 'the file to write (default: standard output)')
    .option(
      '--filter <text>',
      `only the frames that match, such as 'erase addr:1000-1FFF -outcome:done' or 'data:"Hi"'; may be repeated`,
      (text: string, earlier: Filter = []) => [...earlier, ...parseFilter(text)],
    );
  return addInputOptions(command).action(exportTransactions);
}
