// Rewrites the tables of docs/parts.md from the profiles. With --check, it only says whether they are current.
import { readFileSync, writeFileSync } from 'node:fs';
import { format, resolveConfig } from 'prettier';
import { idsOf } from '../src/cli/part-sheet.ts';
import { formatLimit, type Limit } from '../src/parts/limits.ts';
import { PROFILES } from '../src/parts/profiles/index.ts';
import { formatSize } from '../src/parts/sizes.ts';
import { describeSources } from '../src/parts/sources.ts';

const PAGE = 'docs/parts.md';
const SYMBOLS = ['fMAX', 'fRDLF', 'fRDDO', 'tCSH', 'tDS', 'tDH', 'tV', 'tPP'] as const;

function cellOf(limit: Limit | undefined): string {
  if (!limit) return '';
  const text = `${formatLimit(limit)}${limit.alternatives ? '†' : ''}`;
  return limit.source === 'datasheet' ? text : `_${text}_`;
}

const TABLES: Record<string, string[][]> = {
  parts: [
    ['Id', 'Reply to 9Fh', 'Size', 'Limits', 'Same ID'],
    ...PROFILES.map((part) => [
      `\`${part.id}\``,
      idsOf(part).join(', '),
      formatSize(part.size),
      describeSources(part),
      part.sameId?.names ?? '',
    ]),
  ],
  limits: [
    ['Part', ...SYMBOLS],
    ...PROFILES.map(({ name, limits }) => [name, ...SYMBOLS.map((symbol) => cellOf(limits[symbol]))]),
  ],
};

const before = readFileSync(PAGE, 'utf8');
const filled = before.replace(
  /(<!-- table: (\w+) -->).*?(<!-- end -->)/gs,
  (_, start: string, name: string, end: string) => {
    const [head, ...rows] = TABLES[name];
    const lines = [head, head.map(() => '-'), ...rows].map((cells) => `| ${cells.join(' | ')} |`);
    return [start, lines.join('\n'), end].join('\n\n');
  },
);
const after = await format(filled, { ...(await resolveConfig(PAGE)), filepath: PAGE });

if (!process.argv.includes('--check')) writeFileSync(PAGE, after);
else if (after !== before)
  throw new Error(`${PAGE} is out of date. Run: node --import tsx scripts/part-tables.ts`);
