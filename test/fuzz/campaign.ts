// The worker thread that feeds the parsers, one campaign after another.
import { writeFileSync } from 'node:fs';
import { getHeapStatistics } from 'node:v8';
import { parentPort } from 'node:worker_threads';
import { InputError } from '../../src/signal/input-error.ts';
import { checkWording } from './oracle.ts';
import { Random } from './random.ts';
import type { Trial } from './target.ts';
import { TARGETS } from './targets.ts';

export interface Campaign {
  readonly parser: string;
  readonly end: number;
  /** Where to write each input before it is tried. */
  readonly save?: string;
  /** Shared with the watchdog: the seed in hand, and how many inputs were read. */
  readonly progress: Int32Array;
}

/** A scenario at its size limit takes about half of this. */
const MAX_ALLOCATION = 2 ** 30;

async function wasRead({ run }: Trial) {
  const before = getHeapStatistics().external_memory;
  let isRead = true;
  try {
    await run();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    checkWording(error.message);
    isRead = false;
  }
  if (getHeapStatistics().external_memory - before > MAX_ALLOCATION) throw new Error('a huge allocation');
  return isRead;
}

parentPort!.on('message', async ({ parser, end, save, progress }: Campaign) => {
  for (; progress[0] < end; progress[0]++) {
    const trial = TARGETS[parser](new Random(progress[0]));
    if (save) writeFileSync(save, trial.input);
    try {
      if (await wasRead(trial)) progress[1]++;
    } catch (error) {
      parentPort!.postMessage([progress[0], error instanceof Error ? error.stack : String(error)]);
    }
  }
  parentPort!.postMessage('done');
});
