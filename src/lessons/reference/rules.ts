import type { Analysis } from '../../analysis/analysis.ts';
import type { Limits } from '../../parts/limits.ts';
import { frameSpan, frameTransaction } from '../../render/framing.ts';
import { wholeView } from '../../render/viewport.ts';
import type { TimeSpan } from '../../signal/time.ts';
import { crisp } from './distortions.ts';
import type { Entry, Illustration } from './entry.ts';
import { RULE_RECORDINGS } from './rule-recordings.ts';
import { RULE_TEXTS } from './rule-texts.ts';
import { play, record, script } from './staging.ts';

function viewOf(analysis: Analysis, rule: string, transaction: number | null): TimeSpan {
  const { frames } = RULE_TEXTS[rule];
  const { start, end } = analysis.transactions;
  if (frames) return frameSpan(analysis, { start: start[frames[0]], end: end[frames[1]] });
  return transaction === null ? wholeView(analysis.trace) : frameTransaction(analysis, transaction);
}

function illustrate(rule: string, limits: Limits): Illustration {
  const scenario = script(RULE_TEXTS[rule].example);
  const recording = RULE_RECORDINGS[rule];
  const analysis = recording
    ? record(scenario, limits, { ...recording, distortions: [crisp, ...(recording.distortions ?? [])] })
    : play(scenario, limits);
  const index = analysis.findings.findIndex((finding) => finding.rule === rule);
  const finding = index < 0 ? undefined : analysis.findings[index];
  // The waveform has no lane for another device's select.
  const highlight = analysis.trace.otherSelects?.map(({ signal: { times } }) => ({
    start: times[0],
    end: times[1],
  }));
  return {
    scenario,
    analysis,
    intervals: [],
    highlight,
    view: viewOf(analysis, rule, finding?.transaction ?? null),
    finding: finding && index,
    caption: [recording?.note, finding?.summary, finding?.effect].filter(Boolean).join(' '),
    isRecording: recording !== undefined,
  };
}

export const RULE_ENTRIES: readonly Entry[] = Object.entries(RULE_TEXTS).map(
  ([key, { title, text, advice, related }]) => ({
    key,
    section: 'Findings',
    title,
    text,
    advice,
    related: related.split(' '),
    illustrate: (limits) => illustrate(key, limits),
  }),
);
