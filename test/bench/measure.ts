import { spawnSync } from 'node:child_process';
import { BIN } from '../support/cli.ts';

/** Makes Node tell its peak memory, in kilobytes, as it exits. */
const REPORT_PEAK =
  "data:text/javascript,import fs from 'fs';process.on('exit',()=>fs.writeSync(3,''+process.resourceUsage().maxRSS))";

/** The wall time of a whole process: the best of some runs, since noise only ever adds. */
export function timeProcess(command: string, args: string[], runs: number) {
  let [seconds, peakBytes] = [Infinity, 0];
  for (let run = 0; run < runs; run++) {
    const start = performance.now();
    const { status, error, output } = spawnSync(command, args, {
      stdio: ['ignore', 'ignore', 'pipe', 'pipe'],
    });
    if (status !== 0) throw new Error(`${command} ${args.join(' ')} failed: ${error?.message ?? output[2]}`);
    seconds = Math.min(seconds, (performance.now() - start) / 1000);
    peakBytes = Math.max(peakBytes, 1024 * Number(output[3]));
  }
  return { seconds, peakBytes };
}

/** `spiscope check`, with every check switched on. */
export function timeCheck(paths: string[], runs = 3) {
  return timeProcess(process.execPath, ['--import', REPORT_PEAK, BIN, 'check', ...paths], runs);
}

let misses = 0;

/** Prints one result beside its target, and remembers a miss for the exit status. */
export function report(work: string, figures: string, target: string, isMet: boolean) {
  console.log(`${isMet ? 'met   ' : 'MISSED'}  ${work}: ${figures} (target: ${target})`);
  if (!isMet) misses++;
  process.exitCode = Number(misses > 0);
}

export const inSeconds = (seconds: number) => `${seconds.toPrecision(3)} s`;
export const inMegabytes = (bytes: number) => `${Math.round(bytes / 1e6)} MB`;
