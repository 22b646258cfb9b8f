// npm run fuzz -- [PARSER...] [--runs 100000] [--seed 0] [--save FILE]
import { parseArgs } from 'node:util';
import { Worker } from 'node:worker_threads';
import { buildSync } from 'esbuild';
import type { Campaign } from './campaign.ts';
import { TARGETS } from './targets.ts';

const PATIENCE_MS = 20_000;
const HEAP_MB = 512;

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    runs: { type: 'string', default: '100000' },
    seed: { type: 'string', default: '0' },
    save: { type: 'string' },
  },
});
const [runs, firstSeed] = [Number(values.runs), Number(values.seed)];
const parsers = positionals.length > 0 ? positionals : Object.keys(TARGETS);
if (!(runs > 0 && firstSeed >= 0) || parsers.some((parser) => !Object.hasOwn(TARGETS, parser))) {
  console.error(`--runs and --seed take whole numbers. The parsers are ${Object.keys(TARGETS).join(', ')}.`);
  process.exit(2);
}

// Node 20 does not hand a TypeScript loader on to its workers.
const outfile = 'node_modules/.cache/spiscope/fuzz.mjs';
buildSync({
  entryPoints: ['test/fuzz/campaign.ts'],
  outfile,
  bundle: true,
  format: 'esm',
  platform: 'node',
  packages: 'external',
});

let idleWorker: Worker | undefined;

/** Ends at the last seed, or at one that hangs or kills the worker. */
function supervise(campaign: Campaign, report: (seed: number, fault: string) => void) {
  const { progress } = campaign;
  const resourceLimits = { maxOldGenerationSizeMb: HEAP_MB, maxYoungGenerationSizeMb: 96 };
  const worker = idleWorker ?? new Worker(`./${outfile}`, { resourceLimits, execArgv: [] });
  idleWorker = undefined;
  let fault = 'a hang';
  let seen = -1;
  const watchdog = setInterval(() => {
    if (progress[0] === seen) void worker.terminate();
    seen = progress[0];
  }, PATIENCE_MS);
  return new Promise<void>((resolve) => {
    const finish = () => {
      clearInterval(watchdog);
      for (const event of ['message', 'error', 'exit']) worker.removeAllListeners(event);
      resolve();
    };
    worker.on('message', (message) => {
      if (message !== 'done') return report(message[0], message[1]);
      idleWorker = worker;
      finish();
    });
    worker.on('error', (error) => (fault = error.stack ?? error.message));
    worker.on('exit', () => {
      report(progress[0]++, fault);
      finish();
    });
    worker.postMessage(campaign);
  });
}

for (const parser of parsers) {
  const started = performance.now();
  const progress = new Int32Array(new SharedArrayBuffer(8)).fill(firstSeed, 0, 1);
  const campaign = { parser, end: firstSeed + runs, save: values.save, progress };
  const kinds = new Set<string>();
  let faults = 0;
  const report = (seed: number, fault: string) => {
    faults++;
    process.exitCode = 1;
    const lines = fault.split('\n');
    const kind = lines[0].replace(/"[^"]*"|[-+\d.]+/g, '');
    const detail = kinds.has(kind) ? [] : lines.slice(0, 5);
    kinds.add(kind);
    console.log([`FAULT: npm run fuzz -- ${parser} --seed ${seed} --runs 1`, ...detail].join('\n  '));
  };
  while (progress[0] < campaign.end) await supervise(campaign, report);
  const seconds = ((performance.now() - started) / 1000).toFixed(1);
  console.log(
    `${parser}: ${runs} inputs, ${progress[1]} read, ${runs - progress[1] - faults} refused, ${faults} faults, ${seconds} s`,
  );
}
await idleWorker?.terminate();
