import { NS } from '../../signal/time.ts';
import { reads } from '../challenge/data-goals.ts';
import { clockAtLeast, keeps, RUNS_CLEAN } from '../challenge/timing-goals.ts';
import type { Lesson } from '../lesson.ts';

export const lesson: Lesson = {
  id: 'rapids',
  title: 'RapidS',
  text: [
    'At 100 MHz, half a period is 5 ns, and [tV] alone eats all of it. The bit is still on its way when this host samples.',
    'RapidS changes nothing in the flash. The host simply samples SO on the next fall instead of the rise, and sends SI half a clock sooner. Each bit gets a whole period; the price is a thin [hold margin](see host-hold).',
  ],
  scenario: `spiscope 1
clock 100MHz
sampling ordinary
board-delay 0.5ns
host-setup 2ns
host-hold 1ns
preload 0x000100 "Hi"

rapid-read 0x000100 2
`,
  focus: { symbol: 'host-setup' },
  challenge: 'Read safely at the full 100 MHz.',
  goals: [
    reads(0x100, 'Hi'),
    clockAtLeast(100),
    keeps('The delays stay as they are, with no edge moved', {
      'board-delay': 0.5 * NS,
      'host-setup': 2 * NS,
      'host-hold': 1 * NS,
    }),
    RUNS_CLEAN,
  ],
  hint: 'Change `sampling` to `rapids`, and compare the sums in the [Budget](tab) tab.',
  fixes: [['sampling ordinary', 'sampling rapids']],
};
