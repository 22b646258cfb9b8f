import type { Analysis, TimingResult } from '../../analysis/analysis.ts';
import { TIMING_SYMBOLS } from '../../parts/parameters.ts';
import type { Faults } from '../explain/faults.ts';
import type { Settled } from '../settle/settle.ts';
import { answersOf, verdictOf } from './answers.ts';
import { findingsOf, type Graded } from './findings.ts';
import { openQuestionsOf } from './open-questions.ts';
import { orderByCause } from './root-causes.ts';

/** A broken limit fails its check only where that is proven. */
function timingOf({ meters }: Settled, findings: readonly Graded[]): TimingResult[] {
  return TIMING_SYMBOLS.map((symbol): TimingResult => {
    const result = meters[symbol].result();
    const own = findings.filter(({ timing }) => timing?.symbol === symbol);
    if (result.failed === 0 || own.some(({ isOpen }) => !isOpen)) return result;
    return {
      ...result,
      verdict: 'inconclusive',
      failed: 0,
      inconclusive: result.inconclusive + result.failed,
    };
  }).filter(({ limit, count }) => limit !== null || count > 0);
}

/** Stage 6: how sure, and whose fault? The only place that decides a severity or an answer. */
export function judge(settled: Settled, faults: Faults): Analysis {
  const { part, trace, held, busy, hosts, transactions, history, reading, setting } = settled;
  const graded = findingsOf(settled, faults);
  const findings = orderByCause(graded, faults.accounts, transactions);
  const results = {
    findings,
    timing: timingOf(settled, graded),
    openQuestions: openQuestionsOf(settled, faults),
  };
  return {
    part,
    partChoice: reading.partChoice,
    limits: reading.limits,
    trace,
    soSource: setting.soCaptured ? 'captured' : 'model',
    held,
    busy,
    hosts,
    transactions,
    history,
    ...results,
    answers: answersOf(settled, results),
    verdict: verdictOf(settled, findings, results),
  };
}
