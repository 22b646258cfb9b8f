import { NS } from '../../signal/time.ts';
import { reads } from '../challenge/data-goals.ts';
import { clockAtLeast, keeps, RUNS_CLEAN } from '../challenge/timing-goals.ts';
import type { Lesson } from '../lesson.ts';

export const lesson: Lesson = {
  id: 'read-budget',
  title: 'tV and the read budget',
  text: [
    "Each bit of a read is a race. SCK's fall crosses the board, the flash takes up to 5 ns to answer ([tV]), the bit travels back, and the host needs it [a little early](see host-setup). All of that must fit before SCK rises again.",
    'Here it does not, although the flash is happy up to 85 MHz. The [Budget](tab) tab draws the sum.',
  ],
  scenario: `spiscope 1
clock 66MHz
board-delay 1ns   # each way
host-setup 3ns
preload 0x000100 "Hi"

fast-read 0x000100 2
`,
  focus: { symbol: 'host-setup' },
  challenge: 'Find a clock at which this board reads safely.',
  goals: [
    reads(0x100, 'Hi'),
    clockAtLeast(45),
    keeps('The board and the host stay as they are, with no edge moved', {
      'board-delay': 1 * NS,
      'host-setup': 3 * NS,
      sampling: 'ordinary',
    }),
    RUNS_CLEAN,
  ],
  hint: '1 + 5 + 1 + 3 ns must fit into the low half of a period. Lower the clock, in the text or under Host timing, until it does.',
  fixes: [['66MHz', '50MHz']],
};
