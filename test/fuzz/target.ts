import type { Random } from './random.ts';

export interface Trial {
  readonly input: string | Uint8Array;
  /** Ends well if the input was read and all is sound, and in an InputError if it was refused. */
  run(): void | Promise<void>;
}

/** Makes one mutated input for a parser. */
export type Target = (random: Random) => Trial;
