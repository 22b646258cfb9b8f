import { readsOf } from '../challenge/data-goals.ts';
import { RUNS_CLEAN } from '../challenge/timing-goals.ts';
import type { Lesson } from '../lesson.ts';

export const lesson: Lesson = {
  id: 'dual-io',
  title: 'Dual I/O',
  text: [
    'While the flash talks, SI sits idle. [3Bh] puts it to work: after the dummy clocks the flash drives both SO and SI, and a byte takes four clocks. [A2h] does the same for writes.',
    'The host has to let go of SI in time. This one keeps driving it, so the two [fight](see bus-contention) and bits turn to X.',
  ],
  scenario: `spiscope 1
preload 0x000100 "Dual"

dual-read 0x000100 4, no-release
`,
  focus: { transaction: 0 },
  challenge: 'End the fight, and keep the speed.',
  goals: [
    {
      label: 'A read gets "Dual" in 56 clocks',
      isMet: (attempt) => readsOf(attempt, 0x100, 'Dual').some(({ clocks }) => clocks <= 56),
    },
    RUNS_CLEAN,
  ],
  hint: 'The option `no-release` is what keeps the host on SI. A plain `read` would take 64 clocks.',
  fixes: [[', no-release', '']],
};
