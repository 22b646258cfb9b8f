import { NS } from '../../signal/time.ts';
import { readsOf } from '../challenge/data-goals.ts';
import { clockStays, RUNS_CLEAN } from '../challenge/timing-goals.ts';
import type { Lesson } from '../lesson.ts';

export const lesson: Lesson = {
  id: 'cs-timing',
  title: 'CS timing',
  text: [
    'CS has timing of its own. It must fall 5 ns before the first clock ([tCSLS]), stay low for 5 ns after the last ([tCSLH]), and rest high for 50 ns between frames ([tCSH]). All three are borrowed from a related part.',
    'This host is in a hurry, and the gap between its two reads is far too short. The [Timing](tab) tab shows every margin.',
  ],
  scenario: `spiscope 1
clock 40MHz
cs-setup 2ns
cs-hold 15ns
cs-gap 20ns
preload 0x000100 "A"
preload 0x008000 "B"
read 0x000100 1
read 0x008000 1
`,
  focus: { symbol: 'tCSH' },
  challenge: 'Mend the CS timing, but waste no time.',
  goals: [
    {
      label: 'It reads "A" and "B" within 2.1 µs',
      isMet: (attempt) =>
        readsOf(attempt, 0x100, 'A').some((a) =>
          readsOf(attempt, 0x8000, 'B').some(
            (b) => Math.max(a.end, b.end) - Math.min(a.start, b.start) <= 2100 * NS,
          ),
        ),
    },
    clockStays(40),
    RUNS_CLEAN,
  ],
  hint: 'Two settings are too short. Raise `cs-setup` and `cs-gap` to their limits, or a little past them.',
  fixes: [
    ['cs-setup 2ns', 'cs-setup 10ns'],
    ['cs-gap 20ns', 'cs-gap 60ns'],
  ],
};
