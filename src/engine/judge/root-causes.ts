import { type Finding, FrameFlag, type Severity, type TransactionColumns } from '../../analysis/analysis.ts';
import { topicOf } from '../../analysis/query/topics.ts';
import type { Account } from '../explain/faults.ts';

const RANK: Readonly<Record<Severity, number>> = { error: 0, warning: 1, note: 2 };

/** Findings that only say what a frame did, and spoil nothing for later ones. */
const HARMLESS = new Set(['so-mismatch', 'not-erased']);

/** The finding that explains every occurrence of `finding`, by having spoiled the frame that caused it. */
function rootOf<F extends Finding>(
  finding: Finding,
  all: readonly F[],
  framesOf: (finding: Finding) => Set<number>,
): F | undefined {
  const causes = finding.occurrences.cause;
  if (causes.length === 0 || finding.timing) return undefined;
  return all.find((other) => {
    if (
      other === finding ||
      HARMLESS.has(other.rule) ||
      !(other.occurrences.start[0] < finding.occurrences.start[0])
    )
      return false;
    const spoils = !other.timing || other.severity === 'error';
    return spoils && causes.every((cause) => cause >= 0 && framesOf(other).has(cause));
  });
}

/** The account that takes in every occurrence of a finding, by its own frame or by the one behind it. */
function accountOf(finding: Finding, accounts: readonly Account[]): Account | undefined {
  const { transaction, cause } = finding.occurrences;
  return accounts.findLast(
    ({ rule, has, covers }) =>
      rule !== finding.rule &&
      (covers?.includes(finding.rule) ?? topicOf(finding) !== 'capture') &&
      transaction.length > 0 &&
      transaction.every((index, i) => has(index) || (!covers && !finding.timing && has(cause[i]))),
  );
}

/** Among equally severe findings: the host's faults, then the flash's delays, then what a cut frame only suggests. */
function urgencyOf(finding: Finding, { flags }: TransactionColumns): number {
  const { transaction } = finding.occurrences;
  const isCut = transaction.length > 0 && transaction.every((index) => flags[index] & FrameFlag.CutAtStart);
  const order = finding.rule === 'not-a-flash' ? 0 : isCut ? 3 : topicOf(finding) === 'flashTiming' ? 2 : 1;
  return 4 * RANK[finding.severity] + order;
}

/** Puts first the finding to act on, and each consequence after its root cause. */
export function orderByCause<F extends Finding>(
  all: readonly F[],
  accounts: readonly Account[],
  transactions: TransactionColumns,
): F[] {
  const findings = all.filter((finding) => !accountOf(finding, accounts)?.replaces);
  const knownRootOf = (finding: F): F | undefined => {
    const rule = accountOf(finding, accounts)?.rule;
    return findings.find((other) => other.rule === rule);
  };
  const frames = new Map<Finding, Set<number>>();
  const framesOf = (finding: Finding): Set<number> => {
    const known = frames.get(finding) ?? new Set(finding.occurrences.transaction);
    frames.set(finding, known);
    return known;
  };
  const parents = new Map(
    findings.map((finding) => [finding, knownRootOf(finding) ?? rootOf(finding, findings, framesOf)]),
  );
  const topOf = (finding: F): F => {
    let top = finding;
    for (let steps = 0, parent; steps < findings.length && (parent = parents.get(top)); steps++) top = parent;
    return parents.get(top) ? finding : top;
  };

  const firstTime = (finding: Finding): number => finding.occurrences.start.at(0) ?? Number.MAX_VALUE;
  const byTime = [...findings].sort((a, b) => firstTime(a) - firstTime(b));
  const families = byTime
    .filter((finding) => topOf(finding) === finding)
    .map((root) => [root, ...byTime.filter((other) => other !== root && topOf(other) === root)]);
  const rankOf = (family: F[]): number =>
    Math.min(...family.map((finding) => urgencyOf(finding, transactions)));

  const ordered: F[] = [];
  for (const [root, ...consequences] of families.sort((a, b) => rankOf(a) - rankOf(b))) {
    const consequenceOf = ordered.push(root) - 1;
    ordered.push(...consequences.map((finding) => ({ ...finding, consequenceOf })));
  }
  return ordered;
}
