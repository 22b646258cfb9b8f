// Gives captures to the library as a user would, with no options, and counts what it gets right.
import { checkCapture, InputError } from '../../src/index.ts';
import { type Capture, faultyCapture, legalCapture } from './captures.ts';
import type { Conditions } from './conditions.ts';

export interface Verdict {
  /** The answer to `protocol`, or else `refused` or `crashed`. */
  protocol: string;
  findings: { rule: string; severity: string; message: string }[];
}

export interface Result extends Verdict {
  /** As `--show` takes it. */
  name: string;
  conditions: Conditions;
}

export interface FaultyResult extends Result {
  fault: string;
  found: boolean;
}

export interface Results {
  legal: Result[];
  faulty: FaultyResult[];
}

export async function verdictOn({ file }: Capture): Promise<Verdict> {
  try {
    const report = await checkCapture({ name: file.name, contents: new TextEncoder().encode(file.text) });
    const { answers } = report as { answers?: { protocol: string } };
    const findings = report.findings.map(({ rule, severity, message }) => ({ rule, severity, message }));
    return { protocol: answers?.protocol ?? 'unanswered', findings };
  } catch (error) {
    // Asking which channel is which blames no host, though it is no pass. A crash counts as an error.
    const [protocol, severity] = error instanceof InputError ? ['refused', 'refusal'] : ['crashed', 'error'];
    return { protocol, findings: [{ rule: `(${protocol})`, severity, message: String(error) }] };
  }
}

export async function judge(counts: { legal: number; faulty: number; from: number }): Promise<Results> {
  const results: Results = { legal: [], faulty: [] };
  for (let seed = counts.from; seed < counts.from + counts.legal; seed++) {
    const capture = legalCapture(seed);
    results.legal.push({
      name: `legal:${seed}`,
      conditions: capture.conditions,
      ...(await verdictOn(capture)),
    });
  }
  for (let seed = counts.from; seed < counts.from + counts.faulty; seed++) {
    const capture = faultyCapture(seed);
    const verdict = await verdictOn(capture);
    const { conditions, fault, rules } = capture;
    const found = rules.includes(verdict.findings[0]?.rule);
    results.faulty.push({ name: `faulty:${seed}`, conditions, fault: fault.name, found, ...verdict });
  }
  return results;
}

export const passes = ({ protocol }: Verdict) => protocol === 'pass';
export const firstError = ({ findings }: Verdict) => findings.find(({ severity }) => severity === 'error');

export function figuresOf({ legal, faulty }: Results) {
  const figure = <T>(label: string, results: T[], counts: (result: T) => unknown, leastPercent?: number) => {
    const count = results.filter(counts).length;
    const met = leastPercent === undefined ? count === 0 : 100 * count >= leastPercent * results.length;
    const goal = leastPercent === undefined ? 'none' : `at least ${leastPercent}%`;
    return { label, count, total: results.length, goal, met };
  };
  return [
    figure('Legal hosts with an error', legal, firstError),
    figure('Legal hosts that pass protocol', legal, passes, 90),
    figure('Faults that are the first finding', faulty, ({ found }) => found, 95),
    figure('Faulty hosts that pass protocol', faulty, passes),
  ];
}
