import { spawnSync } from 'node:child_process';
import { BIN } from '../support/cli.ts';

/** Makes Node tell its peak memory, in kilobytes, as it exits. `maxRSS` would count that of the parent too. */
const REPORT_PEAK = `data:text/javascript,import fs from 'fs';
  process.on('exit', () => fs.writeSync(3, fs.readFileSync('/proc/self/status', 'utf8').match(/VmHWM:[^0-9]*([0-9]+)/)[1]));`;

// Node would spend its start on reading these certificates, which a program that opens no connection never uses.
const ENVIRONMENT = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };

type Program = [command: string, ...args: string[]];

function runOnce([command, ...args]: Program) {
  const start = performance.now();
  const { status, error, output } = spawnSync(command, args, {
    stdio: ['ignore', 'ignore', 'pipe', 'pipe'],
    env: ENVIRONMENT,
  });
  if (status !== 0) throw new Error(`${command} ${args.join(' ')} failed: ${error?.message ?? output[2]}`);
  return { seconds: (performance.now() - start) / 1000, peakBytes: 1024 * Number(output[3]) };
}

const medianOf = (values: number[]) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** Each program's median wall time and its peak memory. They take turns, so a slow spell of the machine hits all. */
export function timeInTurns(rounds: number, ...programs: Program[]) {
  const runs = Array.from({ length: rounds }, () => programs.map(runOnce)).flat();
  return programs.map((program) => {
    const own = runs.filter((_, index) => programs[index % programs.length] === program);
    return {
      seconds: medianOf(own.map(({ seconds }) => seconds)),
      peakBytes: Math.max(...own.map(({ peakBytes }) => peakBytes)),
    };
  });
}

/** `spiscope check`, with every check switched on. */
export const checkOf = (...paths: string[]): Program => [
  process.execPath,
  '--import',
  REPORT_PEAK,
  BIN,
  'check',
  ...paths,
];

let misses = 0;

/** Prints one result beside its target, and remembers a miss for the exit status. */
export function report(work: string, figures: string, target: string, isMet: boolean) {
  console.log(`${isMet ? 'met   ' : 'MISSED'}  ${work}: ${figures} (target: ${target})`);
  if (!isMet) misses++;
  process.exitCode = Number(misses > 0);
}

export const inSeconds = (seconds: number) => `${seconds.toPrecision(3)} s`;
export const inMegabytes = (bytes: number) => `${Math.round(bytes / 1e6)} MB`;
