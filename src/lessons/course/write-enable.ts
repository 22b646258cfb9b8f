import { bitAt } from '../../analysis/bit.ts';
import { STATUS_1 } from '../../analysis/history.ts';
import { LOW } from '../../signal/signal.ts';
import { type Attempt, carriedOut } from '../challenge/attempt.ts';
import { holds, reads } from '../challenge/data-goals.ts';
import { RUNS_CLEAN } from '../challenge/timing-goals.ts';
import type { Lesson } from '../lesson.ts';

function seesReady(attempt: Attempt): boolean {
  const write = carriedOut(attempt, 'program').at(-1);
  const isReady = (status: number): boolean => bitAt(status, STATUS_1.BUSY) === LOW;
  return (
    write !== undefined &&
    carriedOut(attempt, 'read-status').some(({ start, data }) => start > write.end && data.some(isReady))
  );
}

export const lesson: Lesson = {
  id: 'write-enable',
  title: 'Write enable and polling',
  text: [
    'Flash has a safety catch. [06h] sets the write enable latch, WEL, and each write uses it up. Without it a write is ignored, and no pin says so. Watch WEL in [Chip state](tab).',
    'The real work starts when CS rises. For about 1 ms the chip is busy and ignores reads, so the host polls the status ([05h]) until the busy bit clears.',
  ],
  scenario: `spiscope 1
# A new chip protects every sector.
write-enable
unprotect 0x000000

program 0x000100 "Hi"
read 0x000100 2
`,
  focus: 'whole',
  focusWhenSolved: 'last read',
  challenge: 'This write is lost. Fix it, and read it back.',
  goals: [
    holds(0x100, 'Hi'),
    { label: 'A status read shows that the write is over', isMet: seesReady },
    reads(0x100, 'Hi'),
    RUNS_CLEAN,
  ],
  hint: '`unprotect` used up the first `write-enable`. Send another, and put `poll` after the program.',
  fixes: [['program 0x000100 "Hi"', 'write-enable\nprogram 0x000100 "Hi"\npoll']],
};
