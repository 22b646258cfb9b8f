import type { Finding, Severity } from '../../analysis/analysis.ts';

const RANK: Readonly<Record<Severity, number>> = { error: 0, warning: 1, note: 2 };

/** Findings that only say what a frame did, and spoil nothing for later ones. */
const HARMLESS = new Set(['so-mismatch', 'not-erased']);

/** The finding that explains every occurrence of `finding`, by having spoiled the frame that caused it. */
function rootOf(
  finding: Finding,
  all: readonly Finding[],
  framesOf: (finding: Finding) => Set<number>,
): Finding | undefined {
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

/**
 * Orders findings by severity and then by time, with each consequence after its root cause.
 * `knownRoots` holds the links that a diagnosis has already made.
 */
export function orderByCause(
  findings: readonly Finding[],
  knownRoots: ReadonlyMap<Finding, Finding> = new Map(),
): Finding[] {
  const frames = new Map<Finding, Set<number>>();
  const framesOf = (finding: Finding): Set<number> => {
    const known = frames.get(finding) ?? new Set(finding.occurrences.transaction);
    frames.set(finding, known);
    return known;
  };
  const parents = new Map(
    findings.map((finding) => [finding, knownRoots.get(finding) ?? rootOf(finding, findings, framesOf)]),
  );
  const topOf = (finding: Finding): Finding => {
    let top = finding;
    for (let steps = 0, parent; steps < findings.length && (parent = parents.get(top)); steps++) top = parent;
    return parents.get(top) ? finding : top;
  };

  const firstTime = (finding: Finding): number => finding.occurrences.start.at(0) ?? Number.MAX_VALUE;
  const byTime = [...findings].sort((a, b) => firstTime(a) - firstTime(b));
  const families = byTime
    .filter((finding) => topOf(finding) === finding)
    .map((root) => [root, ...byTime.filter((other) => other !== root && topOf(other) === root)]);
  const rankOf = (family: Finding[]): number => Math.min(...family.map(({ severity }) => RANK[severity]));

  const ordered: Finding[] = [];
  for (const [root, ...consequences] of families.sort((a, b) => rankOf(a) - rankOf(b))) {
    const consequenceOf = ordered.push(root) - 1;
    ordered.push(...consequences.map((finding) => ({ ...finding, consequenceOf })));
  }
  return ordered;
}
