import type { Analysis, Severity } from '../../analysis/analysis.ts';
import { listed, plural } from '../../signal/count.ts';
import { type Mark, TOPIC_LABELS, TOPICS } from './words.ts';

/** What a person reads first. */
export interface Headline {
  readonly mark: Mark;
  /** Whether a fault was found. */
  readonly title: string;
  /** Which one. */
  readonly subject?: string;
  /** How many faults there are, or else what is left open, or why. */
  readonly aside?: string;
}

function withoutFindings({ answers }: Analysis): Headline {
  if (answers.protocol === 'unmeasured')
    return { mark: 'unmeasured', title: 'Nothing to judge', aside: 'no command was understood' };
  if (answers.protocol !== 'pass')
    return { mark: 'inconclusive', title: 'No fault found, but the protocol is not proven' };
  const open = TOPICS.filter((topic) => answers[topic] === 'inconclusive');
  const names = listed(open.map((topic) => TOPIC_LABELS[topic].toLowerCase()));
  return { mark: 'pass', title: 'No fault found', aside: names && `${names} not proven` };
}

export function headlineOf(analysis: Analysis): Headline {
  const { findings, answers, transactions } = analysis;
  const count = (wanted: Severity): number => findings.filter(({ severity }) => severity === wanted).length;
  const [errors, warnings] = [count('error'), count('warning')];
  const subject = findings.find(({ severity }) => severity !== 'note')?.title;
  if (errors > 0) {
    const aside = plural(errors, 'error') + (warnings > 0 ? `, ${plural(warnings, 'warning')}` : '');
    return { mark: 'fail', title: 'Fault found', subject, aside };
  }
  if (answers.capture === 'not-a-flash')
    return { mark: 'warning', title: 'Not a flash', aside: 'its commands are not judged' };
  if (transactions.count === 0)
    return { mark: warnings > 0 ? 'warning' : 'unmeasured', title: 'Nothing to judge', aside: 'no frames' };
  if (warnings > 0) return { mark: 'warning', title: `${plural(warnings, 'warning')} to look at`, subject };
  return withoutFindings(analysis);
}

/** What follows the title. May be empty. */
export function headlineDetail({ subject, aside }: Headline): string {
  return [subject, aside && `(${aside})`].filter(Boolean).join(' ');
}

/** "Fault found: Data setup too short (1 error)". */
export function headlineText(headline: Headline): string {
  return `${headline.title}${headline.subject ? ':' : ''} ${headlineDetail(headline)}`.trimEnd();
}
