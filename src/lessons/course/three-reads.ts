import { reads } from '../challenge/data-goals.ts';
import { clockAtLeast, RUNS_CLEAN } from '../challenge/timing-goals.ts';
import type { Lesson } from '../lesson.ts';

export const lesson: Lesson = {
  id: 'three-reads',
  title: 'The three reads',
  text: [
    'Three opcodes read the same array. [03h] answers straight after the address, which leaves so little time to fetch a byte that it is limited to 40 MHz.',
    'The others buy time with dummy clocks, which carry nothing. [0Bh] has 8 and reaches 85 MHz. [1Bh] has 16 and, with RapidS, reaches 100 MHz.',
  ],
  scenario: `spiscope 1
clock 80MHz
preload 0x000100 "A"
preload 0x000200 "B"
preload 0x000300 "C"
read 0x000100 1
fast-read 0x000200 1
rapid-read 0x000300 1
`,
  focus: 'whole',
  challenge: 'One of these reads is over its speed limit. Fix it without slowing down.',
  goals: [
    {
      label: 'It reads "A", "B" and "C"',
      isMet: (attempt) =>
        [reads(0x100, 'A'), reads(0x200, 'B'), reads(0x300, 'C')].every((goal) => goal.isMet(attempt)),
    },
    clockAtLeast(80),
    RUNS_CLEAN,
  ],
  hint: '`read` sends 03h, `fast-read` 0Bh and `rapid-read` 1Bh.',
  fixes: [['read 0x000100', 'fast-read 0x000100']],
};
