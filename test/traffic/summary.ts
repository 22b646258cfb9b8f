// The figures, and the misses behind them, as text.
import { type Conditions, describeConditions } from './conditions.ts';
import { figuresOf, firstError, passes, type Result, type Results } from './judge.ts';

const EXAMPLES = 4;

export function summarize(results: Results) {
  const { legal, faulty } = results;
  const warned = legal.flatMap((result) => {
    const rules = result.findings.filter(({ severity }) => severity === 'warning').map(({ rule }) => rule);
    return [...new Set(rules)].map((rule) => ({ ...result, rule }));
  });
  const sections = {
    Figures: figuresOf(results).map(
      ({ label, count, total, goal, met }) =>
        `${met ? 'met   ' : 'MISSED'} ${label}: ${share(count, total)}; wanted ${goal}`,
    ),
    'By feature': breakdown(results, ({ features }) => features),
    'By part': breakdown(results, ({ conditions }) => [conditions.part]),
    'Legal hosts with an error, by its rule': grouped(legal.filter(firstError), (r) => firstError(r)!.rule),
    'Faults that are not the first finding': grouped(
      faulty.filter(({ found }) => !found),
      (result) => `${result.fault}: ${firstRule(result)}`,
    ),
    'Faulty hosts that pass protocol': grouped(faulty.filter(passes), ({ fault }) => fault),
    'Legal hosts with a warning, by its rule': grouped(warned, ({ rule }) => rule),
    'Legal hosts that do not pass, by answer and first finding': grouped(
      legal.filter((result) => !passes(result)),
      (result) => `${result.protocol}: ${firstRule(result)}`,
    ),
    'Legal hosts that do not pass, by condition': byCondition(legal),
  };
  return Object.entries(sections)
    .filter(([, lines]) => lines.length > 0)
    .map(([title, lines]) => [title, ...lines.map((line) => `  ${line}`)].join('\n'))
    .join('\n\n');
}

const firstRule = ({ findings }: Result) => findings[0]?.rule ?? '(no finding)';
const share = (count: number, total: number) =>
  `${count} of ${total} (${((100 * count) / (total || 1)).toFixed(1)}%)`;

function groupsOf<T>(items: readonly T[], keyOf: (item: T) => string) {
  const groups = new Map<string, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key)!.push(item);
  }
  return [...groups].sort(([, a], [, b]) => b.length - a.length);
}

function grouped<T extends Result>(results: readonly T[], keyOf: (result: T) => string) {
  return groupsOf(results, keyOf).flatMap(([key, group]) => {
    const names = group.slice(0, EXAMPLES).map(({ name }) => name);
    return [
      `${String(group.length).padStart(5)}  ${key}  [${names.join(' ')}]`,
      `         ${names[0]}: ${describeConditions(group[0].conditions)} features=${group[0].features}`,
    ];
  });
}

function byCondition(legal: readonly Result[]) {
  if (legal.every(passes)) return [];
  const keys = Object.keys(legal[0].conditions) as (keyof Conditions)[];
  return keys
    .filter((key) => key !== 'part')
    .flatMap((key) =>
      groupsOf(legal, ({ conditions }) => `${key}=${conditions[key]}`).map(([condition, group]) => {
        const missed = group.filter((result) => !passes(result));
        return `${condition.padEnd(26)}${share(missed.length, group.length).padEnd(26)}${missed[0]?.name ?? ''}`;
      }),
    );
}

/** A row for each key, in which each kind of miss has its count and its first seed. */
function breakdown({ legal, faulty }: Results, keysOf: (result: Result) => string[]) {
  const cell = <T extends Result>(group: T[], missed: (result: T) => unknown) => {
    const misses = group.filter(missed);
    return `${misses.length}/${group.length} ${misses[0]?.name ?? ''}`;
  };
  const rows = [...new Set([...legal, ...faulty].flatMap(keysOf))].sort().map((key) => {
    const has = (result: Result) => keysOf(result).includes(key);
    const [hosts, faults] = [legal.filter(has), faulty.filter(has)];
    return [
      key,
      cell(hosts, firstError),
      cell(hosts, (host) => !passes(host)),
      cell(faults, ({ found }) => !found),
      cell(faults, passes),
    ];
  });
  return [['', 'legal, error', 'legal, no pass', 'fault not first', 'faulty, pass'], ...rows].map((row) =>
    row
      .map((text, column) => text.padEnd(column === 0 ? 27 : 22))
      .join('')
      .trimEnd(),
  );
}
