import { PARAMETERS, type TimingSymbol } from '../../parts/parameters.ts';
import type { Finding, Topic } from '../analysis.ts';

const CAPTURE_RULES = new Set([
  'undersampled',
  'glitch',
  'glitch-filter',
  'file-warning',
  'no-frames',
  'not-a-flash',
  'part-assumed',
  'mode-assumed',
  'part-misfit',
  'supply-level',
  'pin-assumed',
  'no-limits',
]);

/** Whom a limit binds. */
export function topicOfSymbol(symbol: TimingSymbol): 'hostTiming' | 'flashTiming' {
  const { group } = PARAMETERS[symbol];
  return group === 'output' || group === 'operation' ? 'flashTiming' : 'hostTiming';
}

/** The question that a finding bears on. */
export function topicOf({ rule, timing }: Pick<Finding, 'rule' | 'timing'>): Topic {
  if (timing) return topicOfSymbol(timing.symbol);
  return CAPTURE_RULES.has(rule) ? 'capture' : 'protocol';
}
