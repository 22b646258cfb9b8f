import { Command, CommanderError } from 'commander';
import manifest from '../../package.json' with { type: 'json' };
import { printable } from '../report/plain-text.ts';
import { InputError } from '../signal/input-error.ts';
import { budgetCommand } from './budget.ts';
import { withHint } from './check-inputs.ts';
import { checkCommand } from './check.ts';
import { imageCommand } from './image.ts';
import { openCommand, withDefaultCommand } from './open.ts';
import { complain, EXIT } from './output.ts';
import { partsCommand } from './parts.ts';
import { renderCommand } from './render.ts';
import { transactionsCommand } from './transactions.ts';

/** From the built command, dist/cli/spiscope.js. */
const APP_FOLDER = new URL('../app/', import.meta.url);

const program = new Command('spiscope')
  .description(manifest.description)
  .version(manifest.version)
  .exitOverride()
  .configureOutput({ outputError: (text, write) => write(text.split('\n').map(printable).join('\n')) });
for (const command of [
  openCommand(APP_FOLDER),
  checkCommand(),
  budgetCommand(),
  partsCommand(),
  renderCommand(),
  imageCommand(),
  transactionsCommand(),
])
  program.addCommand(command.copyInheritedSettings(program));

process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code === 'EPIPE') return;
  complain(`the output could not be written (${error.message}).`);
  process.exit(EXIT.unusable);
});

try {
  await program.parseAsync(withDefaultCommand(process.argv.slice(2)), { from: 'user' });
} catch (error) {
  if (error instanceof InputError) complain(withHint(error));
  else if (!(error instanceof CommanderError))
    complain(`an internal error stopped the run: ${String(error)}`);
  process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? EXIT.clean : EXIT.unusable;
}
