// Gives captures to the library as a user would, with no options, and counts what it gets right.
import { checkCapture, InputError } from '../../src/index.ts';
import { type Capture, faultOf, faultyCapture, legalCapture } from './captures.ts';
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
  features: string[];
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

/** Seeds from `from` on. Of those, only the captures that fit each filter are judged. */
export interface Selection {
  legal: number;
  faulty: number;
  from: number;
  /** The start of a part's name, in either case. */
  part?: string;
  feature?: string;
  /** A fault's name or its rule. It leaves out the legal hosts. */
  fault?: string;
}

export async function judge({ legal, faulty, from, part = '', feature, fault }: Selection): Promise<Results> {
  const results: Results = { legal: [], faulty: [] };
  const selected = ({ conditions, features }: Capture) =>
    conditions.part.toUpperCase().startsWith(part.toUpperCase()) && (!feature || features.includes(feature));
  const resultOf = async (name: string, capture: Capture): Promise<Result> => ({
    name,
    conditions: capture.conditions,
    features: capture.features,
    ...(await verdictOn(capture)),
  });
  for (let seed = from; seed < from + legal && !fault; seed++) {
    const capture = legalCapture(seed);
    if (selected(capture)) results.legal.push(await resultOf(`legal:${seed}`, capture));
  }
  for (let seed = from; seed < from + faulty; seed++) {
    const { name, rule } = faultOf(seed);
    const capture = !fault || fault === name || fault === rule ? faultyCapture(seed) : undefined;
    if (!capture || !selected(capture)) continue;
    const result = await resultOf(`faulty:${seed}`, capture);
    results.faulty.push({ ...result, fault: name, found: capture.rules.includes(result.findings[0]?.rule) });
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
