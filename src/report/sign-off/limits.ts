import type { Analysis, TimingResult } from '../../analysis/analysis.ts';
import { formatAlternatives, type Limit } from '../../parts/limits.ts';
import { type Markup, markup } from '../markup.ts';
import { worstCasePicture } from '../picture.ts';
import { describeMoment, timingRow } from '../wording.ts';
import { badge, image } from './pieces.ts';

function sourceOf({ source, reference }: Limit): Markup {
  if (source === 'related part')
    return markup`<span class="borrowed">borrowed</span> from ${reference ?? 'a related part'}`;
  return markup`${source === 'user' ? 'the user' : 'datasheet'}`;
}

const LIMIT_HEADINGS = markup`<th>Symbol</th><th>Parameter</th><th class="number">Limit</th><th>Source</th>`;

function limitCells(result: TimingResult): Markup {
  const { name, limit } = timingRow(result);
  const alternatives = result.limit && formatAlternatives(result.limit);
  return markup`<td>${name}</td><td class="number">${limit}${alternatives && markup`<small>${alternatives}</small>`}</td>
<td>${result.limit ? sourceOf(result.limit) : '–'}</td>`;
}

function measuredRow(result: TimingResult, anchor: string): Markup {
  const { symbol, count, worst, margin, hint } = timingRow(result);
  return markup`<tr><th scope="row">${result.worst ? markup`<a href="#${anchor}-${symbol}">${symbol}</a>` : symbol}</th>${limitCells(result)}
<td class="number">${count}</td><td class="number">${worst}</td><td class="number">${margin}</td>
<td>${badge(result.verdict)}${hint && markup`<small>${hint}</small>`}</td></tr>\n`;
}

/** `anchor` begins the ids of this file's pictures. */
export function measuredLimits({ timing }: Analysis, anchor: string): Markup {
  const rows = timing
    .filter(({ verdict }) => verdict !== 'unmeasured')
    .map((each) => measuredRow(each, anchor));
  if (rows.length === 0) return markup`<h3>Limits</h3>\n<p>None could be measured.</p>`;
  const documents = new Set(
    timing.map(({ limit }) => limit?.source === 'datasheet' && limit.reference).filter(Boolean),
  );
  return markup`<h3>Limits</h3>
<div class="scroll" tabindex="0"><table><thead><tr>${LIMIT_HEADINGS}
<th class="number">Count</th><th class="number">Worst</th><th class="number">Margin</th><th>Verdict</th></tr></thead>
<tbody>${rows}</tbody></table></div>
<p class="muted">A margin is as measured, before the resolution is allowed for. A clock's margin is that of its period.</p>
${documents.size > 0 && markup`<p class="muted">“Datasheet” stands for: ${[...documents].join('; ')}.</p>`}`;
}

export function unmeasuredLimits({ timing }: Analysis): Markup | false {
  const rows = timing
    .filter(({ verdict }) => verdict === 'unmeasured')
    .map((result) => markup`<tr><th scope="row">${result.symbol}</th>${limitCells(result)}</tr>\n`);
  return (
    rows.length > 0 &&
    markup`<h3>Not measured</h3>
<p>The trace holds no measurement of these limits, so the verdict says nothing about them.</p>
<div class="scroll" tabindex="0"><table><thead><tr>${LIMIT_HEADINGS}</tr></thead><tbody>${rows}</tbody></table></div>`
  );
}

function worstCase(analysis: Analysis, result: TimingResult, anchor: string): Markup | null {
  const { worst } = result;
  if (!worst) return null;
  const { symbol, name, span, worst: value, limit, margin } = timingRow(result);
  const place = describeMoment(worst);
  return markup`<figure id="${anchor}-${symbol}"><figcaption><h4>${badge(result.verdict)} ${symbol}: ${name}</h4>
${value} ${place} <span class="muted">(${span})</span>. ${result.limit && markup`Limit ${limit}, margin ${margin}. Source: ${sourceOf(result.limit)}.`}</figcaption>
${image(analysis, worstCasePicture(analysis, result, worst), `The waveform at the worst case of ${symbol}: ${value} ${place}`)}</figure>\n`;
}

const GRAVITY = { fail: 0, inconclusive: 1, pass: 2, unmeasured: 3 } as const;

export function worstCases(analysis: Analysis, anchor: string): Markup | false {
  const sorted = analysis.timing.toSorted((a, b) => GRAVITY[a.verdict] - GRAVITY[b.verdict]);
  const figures = sorted.map((result) => worstCase(analysis, result, anchor));
  return figures.some(Boolean) && markup`<h3>Worst cases</h3>\n${figures}`;
}
