import type { CheckedFile } from '../../session/checked-file.ts';
import { plural } from '../../signal/count.ts';
import type { CheckReport, CheckSettings } from '../check-report.ts';
import { type Markup, markup } from '../markup.ts';
import { summarizeVerdict } from '../wording.ts';
import { assumptions, facts, symbolsFrom } from './facts.ts';
import { findingsList } from './findings.ts';
import { measuredLimits, unmeasuredLimits, worstCases } from './limits.ts';
import { badge, type Status } from './pieces.ts';
import { STYLES } from './styles.ts';

interface Section {
  readonly name: string;
  readonly status: Status;
  readonly summary: string;
  readonly body?: Markup;
}

const anchorOf = (index: number): string => `file-${index + 1}`;

function contents(sections: readonly Section[]): Markup {
  const rows = sections.map(
    ({ name, status, summary }, index) =>
      markup`<tr><td><a href="#${anchorOf(index)}">${name}</a></td><td>${badge(status)}</td><td>${summary}</td></tr>\n`,
  );
  return markup`<nav aria-label="Files"><h2>${plural(sections.length, 'file')}</h2>
<table><thead><tr><th>File</th><th>Verdict</th><th>Summary</th></tr></thead><tbody>${rows}</tbody></table></nav>`;
}

function section({ name, status, summary, body }: Section, index: number): Markup {
  return markup`<section id="${anchorOf(index)}"><h2>${name}</h2>
<p class="verdict ${status}">${badge(status)} <span class="words">${summary}</span></p>
${body}</section>\n`;
}

/** One HTML file to sign off on. It has no script, asks for nothing outside itself, and is the same on every run. */
export class SignOffReport implements CheckReport {
  private readonly sections: Section[] = [];

  constructor(private readonly settings: CheckSettings = {}) {}

  add(checked: CheckedFile): void {
    const { name, analysis } = checked;
    const anchor = anchorOf(this.sections.length);
    const borrowed = symbolsFrom(analysis, 'related part').length;
    const caveat = borrowed > 0 ? ` Judged against ${plural(borrowed, 'borrowed limit')}.` : '';
    const body = markup`${facts(checked)}
${assumptions(checked, this.settings)}
${findingsList(analysis, anchor)}
${measuredLimits(analysis, anchor)}
${worstCases(analysis, anchor)}
${unmeasuredLimits(analysis)}`;
    this.sections.push({
      name,
      status: analysis.verdict,
      summary: `${summarizeVerdict(analysis)}.${caveat}`,
      body,
    });
  }

  addUnusable(name: string, message: string): void {
    this.sections.push({ name, status: 'unusable', summary: message });
  }

  text(): string {
    const { sections } = this;
    return markup`<!doctype html>
<html lang="en"><head><meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>SPI flash sign-off: ${sections.length === 1 ? sections[0].name : plural(sections.length, 'file')}</title>
<link rel="icon" href="data:,"><style>${STYLES}</style></head>
<body><main><h1>SPI flash sign-off report</h1>
${sections.length > 1 && contents(sections)}
${sections.map(section)}</main>
<footer>Written by spiscope. A limit passes only if it is met whatever the resolution hides, and fails only if it is
broken whatever the resolution hides. Anything between is inconclusive. A limit that was not measured is not proven.</footer>
</body></html>\n`.text;
  }
}
