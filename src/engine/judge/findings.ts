import type { Finding } from '../../analysis/analysis.ts';
import { orNull } from '../../analysis/query/transactions.ts';
import { ruleOf } from '../../parts/parameters.ts';
import type { Fault, Faults, FindingText } from '../explain/faults.ts';
import { OccurrenceLog } from '../play/occurrence-log.ts';
import type { Settled } from '../settle/settle.ts';
import { type Grade, gradeFault, gradeLimit, isStray } from './severity.ts';

/** A finding, and whether it would be an error with proof. */
export type Graded = Finding & Pick<Grade, 'isOpen'>;

function findingFrom(rule: string, grade: Grade, text: Partial<FindingText>, log: OccurrenceLog): Graded {
  const occurrences = log.build();
  return {
    rule,
    severity: grade.severity,
    isOpen: grade.isOpen,
    title: '',
    summary: '',
    effect: '',
    advice: '',
    ...text,
    start: occurrences.start[log.worst],
    end: occurrences.end[log.worst],
    count: log.count,
    transaction: orNull(occurrences.transaction[log.worst]),
    cause: orNull(occurrences.cause[log.worst]),
    timing: null,
    consequenceOf: null,
    occurrences,
    worstOccurrence: log.worst,
  };
}

/** One finding for all the repeats of a rule that are equally severe. */
function gather(settled: Settled, faults: Faults): Graded[] {
  const groups = new Map<string, { example: Fault; grade: Grade; log: OccurrenceLog }>();
  for (const fault of [...faults.placed].sort((a, b) => a.start - b.start)) {
    const grade = gradeFault(settled, faults, fault);
    const key = `${fault.rule} ${grade.severity}`;
    const group = groups.get(key) ?? { example: fault, grade, log: new OccurrenceLog() };
    groups.set(key, group);
    if (fault.isExample && !group.example.isExample) group.example = fault;
    if (grade.isOpen) group.grade = grade;
    group.log.add(
      fault.start,
      fault.end,
      fault.transaction,
      fault.cause,
      0,
      0,
      Number(fault.isExample === true),
    );
  }
  return [...groups.values()].map(({ example, grade, log }) =>
    findingFrom(example.rule, grade, example.describe(), log),
  );
}

export function findingsOf(settled: Settled, faults: Faults): Graded[] {
  const limits = faults.brokenLimits
    .filter((broken) => !isStray(settled, broken))
    .map((broken): Graded => {
      const { timing, text, log } = broken;
      const grade = gradeLimit(settled, broken);
      const summary = `${text.summary} ${grade.remark ?? ''}`.trim();
      return { ...findingFrom(ruleOf(timing.symbol), grade, { ...text, summary }, log), timing };
    });
  const { start, end } = settled.trace;
  const remarks = faults.remarks.map((remark): Graded => ({
    ...findingFrom(remark.rule, gradeFault(settled, faults, remark), remark.describe(), new OccurrenceLog()),
    start,
    end,
    count: 1,
    transaction: null,
    cause: null,
  }));
  return [...limits, ...gather(settled, faults), ...remarks];
}
