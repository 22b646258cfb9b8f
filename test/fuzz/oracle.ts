// What must hold of any outcome, whatever the input was.
import { ok } from 'node:assert/strict';
import type { Analysis } from '../../src/analysis/analysis.ts';
import { jsonReport } from '../../src/report/json.ts';
import { terminalReport } from '../../src/report/terminal.ts';
import type { CheckedFile } from '../../src/session/checked-file.ts';
import { SCENARIO_ORIGIN } from '../../src/session/scenario-origin.ts';
import type { Trace } from '../../src/signal/trace.ts';

/** No mutation writes these words, so they can only come from a value that the code did not expect. */
const LEAK =
  /(?<!(?:an|is|are)\s+)undefined(?![-\s]+level)|NaN|Infinity|\[object |native code|not enough memory/;

export function checkWording(text: string) {
  const at = text.search(LEAK);
  if (at >= 0) throw new Error(`a raw value is shown: ${text.slice(Math.max(0, at - 60), at + 40)}`);
}

export function checkTrace({ start, end, pins, resolution }: Trace) {
  ok(Number.isSafeInteger(start) && Number.isSafeInteger(end) && start <= end, 'the span is unsound');
  ok(Number.isSafeInteger(end - start), 'the span is too long to be exact');
  ok(Number.isSafeInteger(resolution.ps) && resolution.ps >= 0, 'the resolution is unsound');
  for (const { initial, times, levels } of Object.values(pins)) {
    ok(times.length === levels.length && initial >= 0 && initial <= 3, 'a signal is malformed');
    for (let i = 0; i < times.length; i++) {
      ok(Number.isInteger(times[i]) && times[i] <= end, 'a time is not whole, or past the end');
      ok(times[i] > (i > 0 ? times[i - 1] : start), 'times do not rise');
      ok(levels[i] <= 3 && levels[i] !== (i > 0 ? levels[i - 1] : initial), 'a change changes nothing');
    }
  }
}

export function checkReports(analysis: Analysis, origin: Partial<CheckedFile> = {}) {
  const checked = { ...SCENARIO_ORIGIN, ...origin };
  const file = { ...checked, name: 'input', files: ['input'], analysis };
  const text = terminalReport(file, { width: 100, paint: (_, words) => words });
  checkWording(text);
  ok(!/[^\P{Cc}\n]/u.test(text), 'a control character reaches the terminal');
  const json = [...jsonReport(file)].join('');
  checkWording(json);
  const { transactions, findings } = JSON.parse(json);
  for (const { startPs, endPs } of [...transactions, ...findings])
    ok(
      Number.isInteger(startPs) && Number.isInteger(endPs) && startPs <= endPs,
      'a reported span is unsound',
    );
}
