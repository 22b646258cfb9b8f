import { InputError } from '../signal/input-error.ts';
import { quote } from '../signal/quote.ts';
import { type AnalysisOptions, START_MODES } from './options.ts';

const STATES = ['unknown', 'power-up'] as const;
export const START_WORDS = [...STATES, ...START_MODES] as const;

type Start = Pick<AnalysisOptions, 'state' | 'modes'>;

/** Reads words such as "power-up,qpi". What they do not name is left out. */
export function parseStartState(text: string): Start {
  const words = text.split(',').map((word) => word.trim().toLowerCase());
  const stray = words.find((word) => !START_WORDS.some((known) => known === word));
  if (stray !== undefined)
    throw new InputError(
      `${quote(stray)} is not a start state. Give one or more of ${START_WORDS.join(', ')}, with commas between.`,
    );
  const [state, other] = STATES.filter((word) => words.includes(word));
  if (other) throw new InputError('The start state cannot be both unknown and power-up.');
  const modes = START_MODES.filter((word) => words.includes(word));
  if (modes.includes('asleep') && modes.includes('continuous-read'))
    throw new InputError('A chip cannot be both asleep and in continuous read.');
  return { ...(state && { state }), ...(modes.length > 0 && { modes }) };
}
