import { countUpTo } from '../../signal/search.ts';
import { HIGH } from '../../signal/signal.ts';
import { type Attempt, carriedOut } from '../challenge/attempt.ts';
import { holds } from '../challenge/data-goals.ts';
import { RUNS_CLEAN } from '../challenge/timing-goals.ts';
import type { Lesson } from '../lesson.ts';

function lendsBus(attempt: Attempt): boolean {
  const { times, levels } = attempt.analysis.trace.pins.sck;
  return carriedOut(attempt, 'program').some(({ address, start, end, clocks }) => {
    const edges = levels.subarray(countUpTo(times, start), countUpTo(times, end));
    return address === 0x100 && edges.filter((level) => level === HIGH).length - clocks >= 8;
  });
}

export const lesson: Lesson = {
  id: 'hold',
  title: 'HOLD',
  text: [
    'HOLD is a pause button. While it is low the flash ignores SCK and SI and lets SO float, so the host can lend the bus to another chip in mid-frame. When HOLD rises, the frame goes on from the very next bit.',
    'But if CS rises while HOLD is still low, the whole command is [dropped](see hold-abort), as this one is.',
  ],
  scenario: `spiscope 1
write-enable
unprotect 0x000000

write-enable
program 0x100 "Hi", hold low after 40
hold high
poll
`,
  focus: { transaction: 3 },
  challenge: 'Lend the bus for eight clocks in mid-write, and still finish the write.',
  goals: [holds(0x100, 'Hi'), { label: 'That write sits out 8 clocks on hold', isMet: lendsBus }, RUNS_CLEAN],
  hint: '`hold low after 40` never lets go. `hold after 40 for 8 clocks` does.',
  fixes: [['hold low after 40\nhold high', 'hold after 40 for 8 clocks']],
};
