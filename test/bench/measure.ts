import { spawnSync } from 'node:child_process';

export interface Measurement {
  seconds: number;
}

/** The wall time of a whole process: the best of some runs, since noise only ever adds. */
export function timeProcess(command: string, args: string[], runs: number): Measurement {
  let seconds = Infinity;
  for (let run = 0; run < runs; run++) {
    const start = performance.now();
    const { status, error, stderr } = spawnSync(command, args, { stdio: ['ignore', 'ignore', 'pipe'] });
    if (status !== 0) throw new Error(`${command} failed: ${error?.message ?? stderr}`);
    seconds = Math.min(seconds, (performance.now() - start) / 1000);
  }
  return { seconds };
}
