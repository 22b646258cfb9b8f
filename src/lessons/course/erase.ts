import { holds } from '../challenge/data-goals.ts';
import { RUNS_CLEAN } from '../challenge/timing-goals.ts';
import type { Lesson } from '../lesson.ts';

export const lesson: Lesson = {
  id: 'erase',
  title: 'Erase',
  text: [
    'Programming can only turn a 1 into a 0. Write "new" over "old" and you get the AND of the two, "ndd", as this read shows.',
    'Only an erase brings the 1s back, and it takes a whole block with it: 4 KB ([20h]), 32 KB ([52h]) or 64 KB ([D8h]). It is slow, too: typically 50 ms for the smallest.',
  ],
  scenario: `spiscope 1
preload 0x001000 "old"
preload 0x002000 "keep"
write-enable
unprotect 0x000000

write-enable
program 0x001000 "new"
poll
read 0x001000 3
`,
  focus: { transaction: 6 },
  focusWhenSolved: 'last read',
  challenge: 'Replace "old" with "new", and spare its neighbour.',
  goals: [holds(0x1000, 'new'), holds(0x2000, 'keep'), RUNS_CLEAN],
  hint: 'Before the write, add `write-enable`, `erase-4k 0x001000` and `poll`.',
  fixes: [['\n\nwrite-enable', '\n\nwrite-enable\nerase-4k 0x001000\npoll\nwrite-enable']],
};
