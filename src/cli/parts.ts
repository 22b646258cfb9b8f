import { Command } from 'commander';
import { PARTS } from '../parts/catalog.ts';
import type { Part } from '../parts/part.ts';
import { formatSize } from '../parts/sizes.ts';
import { describeSources } from '../parts/sources.ts';
import { alignColumns, printableJson } from '../report/plain-text.ts';
import { print } from './output.ts';
import { partNamed } from './part-options.ts';
import { idsOf, partSheet } from './part-sheet.ts';

function listed(part: Part): object {
  const { id, name, maker = null, size, supply = null } = part;
  return { id, name, maker, jedecIds: idsOf(part), size, supply, source: describeSources(part) || null };
}

function partList(): string {
  const rows = PARTS.map((part) =>
    part.jedecIds.length > 0
      ? [part.id, part.maker ?? '', idsOf(part).join(', '), formatSize(part.size), describeSources(part)]
      : [part.id, '', 'any other', '', 'none'],
  );
  const lines = alignColumns([['Id', 'Maker', 'Reply to 9Fh', 'Size', 'Limits'], ...rows]);
  return [...lines, '', '"spiscope parts ID" gives the commands, registers and limits of one.'].join('\n');
}

async function describe(name: string | undefined, isJson: boolean): Promise<string> {
  if (name === undefined) return isJson ? printableJson({ schema: 1, parts: PARTS.map(listed) }) : partList();
  const part = await partNamed(name);
  return isJson
    ? printableJson((await import('../parts/files/writer.ts')).partFileOf(part))
    : partSheet(part).trimEnd();
}

export function partsCommand(): Command {
  return new Command('parts')
    .description('list the built-in parts, or describe one')
    .argument('[part]', 'an id, or a part file FILE.json')
    .option('--json', 'print the list as JSON, or the one part as a part file')
    .action(async (name: string | undefined, { json = false }: { json?: boolean }) =>
      print([`${await describe(name, json)}\n`]),
    );
}
