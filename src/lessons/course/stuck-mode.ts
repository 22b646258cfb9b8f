import { registersAt } from '../../analysis/query/chip-registers.ts';
import type { Transaction } from '../../analysis/query/transactions.ts';
import { HIGH } from '../../signal/signal.ts';
import { type Attempt, carriedOut, flatten } from '../challenge/attempt.ts';
import { RUNS_CLEAN } from '../challenge/timing-goals.ts';
import type { Lesson } from '../lesson.ts';

/** The first frame after the host's restart, if the chip was then in continuous read and kept its power. */
function firstAfterRestart({ scenario, analysis, transactions }: Attempt): Transaction | undefined {
  const statements = flatten(scenario.statements);
  const restart = statements.findIndex(({ kind }) => kind === 'restart');
  const later = statements.slice(restart + 1);
  if (restart < 0 || later.some(({ kind }) => kind === 'power')) return undefined;
  const frames = later.filter((one) => one.kind === 'frame' && one.frame.selected).length;
  const first = frames > 0 ? transactions.at(-frames) : undefined;
  return first && registersAt(analysis, first.start).continuous === HIGH ? first : undefined;
}

function readsIdAfterwards(attempt: Attempt): boolean {
  const first = firstAfterRestart(attempt);
  return first !== undefined && carriedOut(attempt, 'read-id').some(({ index }) => index >= first.index);
}

export const lesson: Lesson = {
  id: 'stuck-mode',
  title: 'A chip left in a mode',
  text: [
    'To save eight clocks, a host can ask with the mode byte for continuous read: the next frame then starts at its address, with no opcode. Processors that run code from flash stay in that mode for hours.',
    'Here a watchdog restarts the host. The flash keeps its power and [its mode](see stuck-mode), so it takes the 9Fh of the boot code for an address. Such a board boots after a power cycle, and never after a reset.',
  ],
  scenario: `spiscope 2
part w25q64jv
preload 0x000100 "code"
write-enable
write-status-2 02
poll

quad-io-read 0x000100 2, mode-byte A0
quad-io-read 0x000102 2, mode-byte A0, no-opcode

restart
read-id
`,
  focus: 'last read',
  focusWhenSolved: 'whole',
  challenge: 'A restart can come at any time. Change only what follows it, so that the ID is read.',
  goals: [
    {
      label: 'The host restarts while the chip is in continuous read',
      isMet: (attempt) => firstAfterRestart(attempt) !== undefined,
    },
    { label: 'After that, the chip gives its ID', isMet: readsIdAfterwards },
    RUNS_CLEAN,
  ],
  hint: 'Eight ones on SI make a mode byte that ends the mode, and a chip that is not in it ignores them. Send `frame FF` first.',
  fixes: [['restart\n', 'restart\nframe FF\n']],
};
