import { readsOf } from '../challenge/data-goals.ts';
import { RUNS_CLEAN } from '../challenge/timing-goals.ts';
import type { Lesson } from '../lesson.ts';

export const lesson: Lesson = {
  id: 'quad-mode',
  title: 'Quad mode and QE',
  text: [
    'The last lessons leave the AT25DL081 for chips that can do more. This W25Q64JV can send on four lanes, a byte in two clocks, by borrowing WP and HOLD.',
    'Those pins have jobs of their own, so the chip [ignores quad commands](see quad-disabled) until the QE bit is set. Each maker keeps that bit somewhere else. [Chip state](tab) shows where this one does.',
  ],
  scenario: `spiscope 2
part w25q64jv
preload 0x000100 "Quad"

quad-io-read 0x000100 4
`,
  focus: 'last read',
  challenge: 'The read gets nothing. Make it work, still on four lanes.',
  goals: [
    {
      label: 'A read gets "Quad" on four lanes',
      isMet: (attempt) => readsOf(attempt, 0x100, 'Quad').some(({ command }) => command?.dataLanes === 4),
    },
    RUNS_CLEAN,
  ],
  hint: 'QE is bit 1 of status register 2. Send `write-enable` and `write-status-2 02`, and `poll` until that is stored.',
  fixes: [['quad-io-read', 'write-enable\nwrite-status-2 02\npoll\nquad-io-read']],
};
