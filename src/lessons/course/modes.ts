import { FrameFlag } from '../../analysis/analysis.ts';
import { carriedOut, type Goal } from '../challenge/attempt.ts';
import { RUNS_CLEAN } from '../challenge/timing-goals.ts';
import type { Lesson } from '../lesson.ts';

const MAKER_ID = 0x1f;

function getsId(rest: 'low' | 'high'): Goal {
  return {
    label: `The ID comes back with SCK resting ${rest}`,
    isMet: (attempt) =>
      carriedOut(attempt, 'read-id').some(({ index, data }) => {
        const restsHigh = (attempt.analysis.transactions.flags[index] & FrameFlag.Mode3) !== 0;
        return data[0] === MAKER_ID && restsHigh === (rest === 'high');
      }),
  };
}

export const lesson: Lesson = {
  id: 'modes',
  title: 'Modes 0 and 3',
  text: [
    'The flash reads SI when SCK rises, and changes SO when it falls. It does not care where SCK rests between frames: low is mode 0, and high is mode 3.',
    'In modes 1 and 2 the host changes SI on the rise, just as the flash is looking. Both frames here send [9Fh], but in the second each bit arrives one clock late.',
  ],
  scenario: `spiscope 1
# Ask for the maker's ID, 1Fh, twice.
read-id 1, mode 0
read-id 1, mode 1
`,
  focus: 'whole',
  challenge: 'Make the second frame work too, with SCK resting high.',
  goals: [getsId('low'), getsId('high'), RUNS_CLEAN],
  hint: 'Two modes rest high. Pick the one that changes SI on the fall.',
  fixes: [['mode 1', 'mode 3']],
};
