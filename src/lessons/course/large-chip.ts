import { holds, readsOf } from '../challenge/data-goals.ts';
import { RUNS_CLEAN } from '../challenge/timing-goals.ts';
import type { Lesson } from '../lesson.ts';

export const lesson: Lesson = {
  id: 'large-chip',
  title: 'Beyond 16 MiB',
  text: [
    'Three address bytes end at 16 MiB, and this W25Q256JV holds 32. After B7h it takes four bytes with every address, until E9h or a reset of its own.',
    'That gets the log into the upper half. But the boot ROM knows only three bytes, so after a restart the chip [takes its first data byte for the address](see address-width). The same chip has a second set of opcodes that always take four bytes, and need no mode.',
  ],
  scenario: `spiscope 2
part w25q256jv
preload 0x000100 "boot"

enter-4-byte
write-enable
program 0x01000000 "log"
poll

restart
read 0x000100 4
`,
  focus: 'last read',
  challenge: 'Keep the log, and let the board boot at whatever moment it restarts.',
  goals: [
    holds(0x1000000, 'log'),
    {
      label: 'A read with three address bytes gets "boot"',
      isMet: (attempt) => readsOf(attempt, 0x100, 'boot').some(({ command }) => command?.addressBytes === 3),
    },
    {
      label: 'The chip is never left in a mode',
      isMet: ({ transactions }) =>
        transactions.length > 0 &&
        transactions.every(
          ({ command }) => command?.action !== 'set-bits' && command?.action !== 'write-register',
        ),
    },
    RUNS_CLEAN,
  ],
  hint: 'Drop `enter-4-byte`, and write with `program-4b`, which is 12h.',
  fixes: [['enter-4-byte\nwrite-enable\nprogram ', 'write-enable\nprogram-4b ']],
};
