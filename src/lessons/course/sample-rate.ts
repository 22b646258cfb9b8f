import { NS } from '../../signal/time.ts';
import { reads } from '../challenge/data-goals.ts';
import { keeps, RUNS_CLEAN } from '../challenge/timing-goals.ts';
import type { Lesson } from '../lesson.ts';

export const lesson: Lesson = {
  id: 'sample-rate',
  title: 'What a sample rate can prove',
  text: [
    'A logic analyzer sees the pins only now and then: at 50 MS/s, every 20 ns. Any interval that it reports may be out by that much, either way.',
    "This host gives SI 5 ns of setup, yet here SI and SCK seem to move together, as in a wrong mode. That neither proves nor breaks a 2 ns [tDS] (a related part's), so the [Timing](tab) tab says inconclusive.",
  ],
  scenario: `spiscope 1
sample-rate 50MS/s
clock 10MHz
si-delay 45ns
preload 0x000100 "Hi"

read 0x000100 2
`,
  focus: { symbol: 'tDS' },
  challenge: 'Prove that this host is in time, with an analyzer that you can afford.',
  goals: [
    {
      label: 'The capture is sampled, at 500 MS/s or less',
      isMet: ({ analysis }) => analysis.trace.resolution.ps >= 2 * NS,
    },
    reads(0x100, 'Hi'),
    keeps('The host stays as it is', {
      clock: 10e6,
      duty: 50,
      mode: 0,
      'si-delay': 45 * NS,
      sampling: 'ordinary',
    }),
    RUNS_CLEAN,
  ],
  hint: 'What is measured, less one sample period, must still reach 2 ns. Raise `sample-rate` until it does.',
  fixes: [['50MS/s', '500MS/s']],
};
