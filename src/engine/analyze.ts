import type { Analysis } from '../analysis/analysis.ts';
import type { AnalysisOptions } from '../analysis/options.ts';
import type { Trace } from '../signal/trace.ts';
import { clean } from './clean/clean.ts';
import { explain } from './explain/explain.ts';
import { identify } from './identify/identify.ts';
import { judge } from './judge/judge.ts';
import { play } from './play/play.ts';
import { type Retraction, settle } from './settle/settle.ts';

function readTrace(trace: Trace, options: AnalysisOptions, retracted: Retraction): Analysis {
  const samples = clean(trace, retracted.spikes === undefined);
  const reading = identify(samples, options, retracted.misfit);
  const played = play(samples, reading, options);
  const settled = settle(played, options);
  if (settled.retraction) return readTrace(trace, options, { ...retracted, ...settled.retraction });
  const faults = explain({ ...settled, options, retracted });
  return judge(settled, faults);
}

/**
 * Decodes a trace, plays it into the model of the chip, and judges it. Two things are presumed until the replies
 * speak against them: that spikes are on the probe alone, and that a chip with no ID is the default part.
 */
export function analyze(trace: Trace, options: AnalysisOptions = {}): Analysis {
  let done = 0;
  const onProgress = (fraction: number): void => options.onProgress?.((done = Math.max(done, fraction)));
  return readTrace(trace, { ...options, onProgress }, {});
}
