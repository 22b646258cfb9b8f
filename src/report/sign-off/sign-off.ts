import type { Answers } from '../../analysis/analysis.ts';
import type { CheckedFile } from '../../session/checked-file.ts';
import { plural } from '../../signal/count.ts';
import { headlineDetail, headlineOf } from '../answers/headline.ts';
import { showAnswers, TOPIC_LABELS, TOPICS } from '../answers/words.ts';
import type { CheckReport, CheckSettings } from '../check-report.ts';
import { type Markup, markup } from '../markup.ts';
import { answersTable } from './answers.ts';
import { assumptions, facts } from './facts.ts';
import { findingsList } from './findings.ts';
import { measuredLimits, unmeasuredLimits, worstCases } from './limits.ts';
import { badge, type Status } from './pieces.ts';
import { STYLES } from './styles.ts';

interface Section {
  readonly name: string;
  readonly status: Status;
  /** Without it, the status is named. */
  readonly title?: string;
  readonly summary: string;
  readonly answers?: Answers;
  readonly body?: Markup;
}

const anchorOf = (index: number): string => `file-${index + 1}`;

function contentsRow({ name, status, title, summary, answers }: Section, index: number): Markup {
  const cells = answers
    ? showAnswers(answers).map(({ mark, word }) => markup`<td>${badge(mark, word)}</td>`)
    : markup`<td colspan="${TOPICS.length}"></td>`;
  return markup`<tr><td><a href="#${anchorOf(index)}">${name}</a></td><td>${badge(status, title)}<small>${summary}</small></td>${cells}</tr>\n`;
}

function contents(sections: readonly Section[]): Markup {
  const headings = ['File', 'Result', ...TOPICS.map((topic) => TOPIC_LABELS[topic])].map(
    (heading) => markup`<th>${heading}</th>`,
  );
  return markup`<nav aria-label="Files"><h2>${plural(sections.length, 'file')}</h2>
<div class="scroll" tabindex="0"><table><thead><tr>${headings}</tr></thead><tbody>${sections.map(contentsRow)}</tbody></table></div></nav>`;
}

function section({ name, status, title, summary, body }: Section, index: number): Markup {
  return markup`<section id="${anchorOf(index)}"><h2>${name}</h2>
<p class="verdict ${status}">${badge(status, title)} <span class="words">${summary}</span></p>
${body}</section>\n`;
}

/** One HTML file to sign off on. It has no script, asks for nothing outside itself, and is the same on every run. */
export class SignOffReport implements CheckReport {
  private readonly sections: Section[] = [];

  constructor(private readonly settings: CheckSettings = {}) {}

  add(checked: CheckedFile): void {
    const { name, analysis } = checked;
    const anchor = anchorOf(this.sections.length);
    const body = markup`${answersTable(analysis, this.settings.require)}
${facts(checked)}
${assumptions(checked, this.settings)}
${findingsList(analysis, anchor)}
${measuredLimits(analysis, anchor)}
${worstCases(analysis, anchor)}
${unmeasuredLimits(analysis)}`;
    const headline = headlineOf(analysis);
    const { mark, title } = headline;
    this.sections.push({
      name,
      status: mark,
      title,
      summary: headlineDetail(headline),
      answers: analysis.answers,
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
