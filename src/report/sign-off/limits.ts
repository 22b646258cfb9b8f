import type { Analysis, TimingResult } from '../../engine/analysis.ts';
import { formatAlternatives, type Limit } from '../../parts/limits.ts';
import { formatDuration } from '../../signal/time.ts';
import { type Markup, markup } from '../markup.ts';
import { worstCasePicture } from '../picture.ts';
import { timingRow } from '../wording.ts';
import { badge, image } from './pieces.ts';

function sourceOf({ source, reference }: Limit): Markup {
  if (source === 'related part')
    return markup`<span class="borrowed">borrowed</span> from ${reference ?? 'a related part'}`;
  return markup`${source === 'user' ? 'the user' : 'datasheet'}`;
}

function row(result: TimingResult, anchor: string): Markup {
  const { symbol, name, count, worst, limit, margin, hint } = timingRow(result);
  const alternatives = result.limit && formatAlternatives(result.limit);
  return markup`<tr><th scope="row">${result.worst ? markup`<a href="#${anchor}-${symbol}">${symbol}</a>` : symbol}</th><td>${name}</td>
<td class="number">${limit}${alternatives && markup`<small>${alternatives}</small>`}</td><td>${result.limit ? sourceOf(result.limit) : '–'}</td>
<td class="number">${count}</td><td class="number">${worst}</td><td class="number">${margin}</td>
<td>${badge(result.verdict)}${hint && markup`<small>${hint}</small>`}</td></tr>\n`;
}

/** Every limit, those that were measured first. `anchor` begins the ids of this file's pictures. */
export function limitsTable({ timing }: Analysis, anchor: string): Markup {
  const sorted = timing.toSorted((a, b) => Number(a.count === 0) - Number(b.count === 0));
  const documents = new Set(
    timing.map(({ limit }) => limit?.source === 'datasheet' && limit.reference).filter(Boolean),
  );
  return markup`<h3>Limits</h3>
<div class="scroll" tabindex="0"><table><thead><tr><th>Symbol</th><th>Parameter</th><th class="number">Limit</th><th>Source</th>
<th class="number">Count</th><th class="number">Worst</th><th class="number">Margin</th><th>Verdict</th></tr></thead>
<tbody>${sorted.map((result) => row(result, anchor))}</tbody></table></div>
<p class="muted">A margin is as measured, before the resolution is allowed for. That of a clock is in its period.
${documents.size > 0 && `Datasheet: ${[...documents].join('; ')}.`}</p>`;
}

function worstCase(analysis: Analysis, result: TimingResult, anchor: string): Markup | null {
  const { worst } = result;
  if (!worst) return null;
  const { symbol, name, span, worst: value, limit, margin } = timingRow(result);
  const place = `at ${formatDuration(worst.start, 9)}${worst.transaction === null ? '' : ` in frame ${worst.transaction}`}`;
  return markup`<figure id="${anchor}-${symbol}"><figcaption><h4>${badge(result.verdict)} ${symbol}: ${name}</h4>
${value} ${place} <span class="muted">(${span})</span>. ${result.limit && markup`Margin ${margin} to the limit of ${limit}; source: ${sourceOf(result.limit)}.`}</figcaption>
${image(analysis, worstCasePicture(analysis, result, worst), `The waveform at the worst case of ${symbol}: ${value} ${place}`)}</figure>\n`;
}

const GRAVITY = { fail: 0, inconclusive: 1, pass: 2, unmeasured: 3 } as const;

export function worstCases(analysis: Analysis, anchor: string): Markup | false {
  const sorted = analysis.timing.toSorted((a, b) => GRAVITY[a.verdict] - GRAVITY[b.verdict]);
  const figures = sorted.map((result) => worstCase(analysis, result, anchor));
  return figures.some(Boolean) && markup`<h3>Worst cases</h3>\n${figures}`;
}
