import type { Limits } from '../../parts/limits.ts';
import { frameTransaction } from '../../render/framing.ts';
import { wholeView } from '../../render/viewport.ts';
import type { Entry, Illustration } from './entry.ts';
import { RULE_TEXTS } from './rule-texts.ts';
import { play, record, script } from './staging.ts';

function illustrate(rule: string, scenario: string, limits: Limits): Illustration {
  const { isRecording } = RULE_TEXTS[rule];
  const analysis = isRecording ? record(scenario, {}, { limits }) : play(scenario, limits);
  const index = analysis.findings.findIndex((finding) => finding.rule === rule);
  const shown = { scenario, analysis, intervals: [], isRecording, view: wholeView(analysis.trace) };
  if (index < 0) return { ...shown, caption: '' };
  const { transaction, summary, effect } = analysis.findings[index];
  const view = transaction === null ? shown.view : frameTransaction(analysis, transaction);
  return { ...shown, view, finding: index, caption: `${summary} ${effect}` };
}

export const RULE_ENTRIES: readonly Entry[] = Object.entries(RULE_TEXTS).map(
  ([key, { title, text, advice, related, example }]) => ({
    key,
    section: 'Findings',
    title,
    text,
    advice,
    related: related.split(' '),
    ...(example && { illustrate: (limits: Limits) => illustrate(key, script(example), limits) }),
  }),
);
