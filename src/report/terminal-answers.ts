import type { Analysis } from '../analysis/analysis.ts';
import { headlineOf, headlineText } from './answers/headline.ts';
import { reasonsOf, reasonText } from './answers/reasons.ts';
import { type Mark, showAnswers } from './answers/words.ts';
import { printable, wrap } from './plain-text.ts';
import type { Terminal, Tone } from './terminal-style.ts';

const TONES: Readonly<Partial<Record<Mark, Tone>>> = {
  pass: 'green',
  fail: 'red',
  warning: 'yellow',
  inconclusive: 'yellow',
};

const widest = (texts: readonly string[]): number => Math.max(...texts.map(({ length }) => length));

/** Whether a fault was found, and then each answer with its reasons. */
export function answerLines(analysis: Analysis, { paint, width }: Terminal): string[] {
  const marked = (mark: Mark, text: string): string => (TONES[mark] ? paint(TONES[mark], text) : text);
  const headline = headlineOf(analysis);
  const answers = showAnswers(analysis.answers);
  const labelWidth = widest(answers.map(({ label }) => label));
  const wordWidth = widest(answers.map(({ word }) => word));
  const indent = labelWidth + wordWidth + 6;
  const rows = answers.flatMap(({ topic, label, word, mark }) => {
    const [first = '', ...rest] = reasonsOf(analysis)[topic].flatMap((reason) =>
      wrap(printable(reasonText(reason)), width - indent),
    );
    const gap = ' '.repeat(wordWidth - word.length + 2);
    return [
      `  ${label.padEnd(labelWidth)}  ${marked(mark, word)}${first && gap + first}`,
      ...rest.map((line) => ' '.repeat(indent) + line),
    ];
  });
  const title = marked(headline.mark, paint('bold', headline.title));
  return [headlineText({ ...headline, title, subject: printable(headline.subject ?? '') }), ...rows];
}
