import type { Analysis, Finding } from '../../analysis/analysis.ts';
import { readTransaction } from '../../analysis/query/transactions.ts';
import { formatDuration } from '../../signal/time.ts';
import { type Markup, markup } from '../markup.ts';
import { pictureOf } from '../picture.ts';
import { describePlace } from '../wording.ts';
import { describeTransaction } from '../transaction-wording.ts';
import { isAssumption } from './facts.ts';
import { badge, image } from './pieces.ts';

function causeOf(analysis: Analysis, { cause, consequenceOf }: Finding, anchor: string): Markup {
  const frame = cause === null ? null : readTransaction(analysis, cause);
  const root = consequenceOf === null ? null : analysis.findings[consequenceOf];
  return markup`${root && markup`<p><b>Follows from:</b> <a href="#${anchor}-finding-${consequenceOf}">${root.title}</a></p>`}
${frame && markup`<p><b>Cause:</b> frame ${cause}, ${describeTransaction(frame).command}, at ${formatDuration(frame.start, 9)}.</p>`}`;
}

function article(analysis: Analysis, finding: Finding, index: number, anchor: string): Markup {
  const { rule, severity, title, summary, effect, advice, consequenceOf } = finding;
  const place = describePlace(finding);
  return markup`<article id="${anchor}-finding-${index}"${consequenceOf !== null && markup` class="consequence"`}>
<h4>${badge(severity)} ${title}</h4><div class="muted">${rule}${place && `, ${place}`}</div>
<p>${summary} ${effect}</p>${causeOf(analysis, finding, anchor)}${advice && markup`<p><b>What to change:</b> ${advice}</p>`}
${place && severity !== 'note' && image(analysis, pictureOf(analysis, { finding: index }), `The waveform of ${rule}, ${place}`)}</article>\n`;
}

export function findingsList(analysis: Analysis, anchor: string): Markup {
  const articles = analysis.findings.map(
    (finding, index) => !isAssumption(finding) && article(analysis, finding, index, anchor),
  );
  return markup`<h3>Findings</h3>\n${articles.some(Boolean) ? articles : markup`<p>None.</p>`}`;
}
