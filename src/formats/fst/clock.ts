import type { Picoseconds } from '../../signal/time.ts';

/** Sums steps of the timescale. Whole picoseconds are kept apart: a number holds only 9 s of femtoseconds. */
export class Clock {
  private readonly stepsPerPicosecond: number;
  private readonly picosecondsPerStep: number;
  private whole = 0;
  private steps = 0;

  constructor(femtoseconds: number) {
    this.stepsPerPicosecond = Math.max(1, Math.round(1000 / femtoseconds));
    this.picosecondsPerStep = Math.max(1, femtoseconds / 1000);
  }

  advance(steps: number): Picoseconds {
    const { stepsPerPicosecond } = this;
    if (stepsPerPicosecond === 1) return (this.whole += steps * this.picosecondsPerStep);
    const sum = this.steps + steps;
    this.steps = sum % stepsPerPicosecond;
    this.whole += Math.round((sum - this.steps) / stepsPerPicosecond);
    return this.whole + Math.round(this.steps / stepsPerPicosecond);
  }
}
