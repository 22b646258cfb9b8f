import type { TimingSymbol } from '../parts/parameters.ts';
import type { Goal } from './challenge/attempt.ts';

/** Where the waveform looks: at everything, the last read of the array, a transaction or a parameter's worst case. */
export type Focus =
  'whole' | 'last read' | { readonly transaction: number } | { readonly symbol: TimingSymbol };

/** Its prose may hold the code spans and links that `parseProse` reads. */
export interface Lesson {
  /** Stored with the user's progress and edits, so it never changes. */
  readonly id: string;
  readonly title: string;
  /** One string for each paragraph. */
  readonly text: readonly string[];
  readonly scenario: string;
  readonly focus: Focus;
  /** For a fix whose result would lie outside the view. */
  readonly focusWhenSolved?: Focus;
  readonly challenge: string;
  readonly goals: readonly Goal[];
  readonly hint: string;
  /** The replacements that turn the scenario into one solution. */
  readonly fixes: readonly (readonly [before: string, after: string])[];
}

export function solutionOf({ scenario, fixes }: Lesson): string {
  return fixes.reduce((text, [before, after]) => text.replace(before, after), scenario);
}
