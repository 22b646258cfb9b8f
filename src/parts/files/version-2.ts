import { atPlace } from '../../signal/input-error.ts';
import { AT25DL081 } from '../at25dl081.ts';
import { partById } from '../catalog.ts';
import { GENERIC } from '../generic.ts';
import type { Part, SameId } from '../part.ts';
import { allowingForSameId } from '../same-id.ts';
import { checkPart } from './checks.ts';
import { inherit, mergeCommands, mergeRegisters, mergeRow, mergeTimes } from './merging.ts';
import type { PartFile } from './schema.ts';

/** What `"extends": null` starts from. */
const NOTHING: Part = {
  ...GENERIC,
  name: 'empty part',
  registers: [],
  commands: [],
  continuousRule: undefined,
};

/** Its rows and registers are given whole. */
function sameIdOf(
  { commands, registers, limits, ...plain }: NonNullable<PartFile['sameId']>,
  source?: string,
): SameId {
  return {
    ...plain,
    limits: atPlace('limits', () => mergeTimes({}, limits, source)),
    commands:
      commands &&
      mergeCommands(NOTHING, commands, (opcode, old, entry) => mergeRow(opcode, old, entry, source)),
    registers: registers && mergeRegisters([], registers),
  };
}

export function partOfVersion2(file: PartFile, id: string): Part {
  const base =
    file.extends === null ? NOTHING : atPlace('extends', () => partById(file.extends ?? GENERIC.id));
  const { name, source, sameId, size = base.size, series = base.series } = file;
  const inherited = inherit(base, file);
  const usualRegisters =
    series === base.series ? base.registers : (series === 'at25dl' ? AT25DL081 : GENERIC).registers;
  const part: Part = {
    ...inherited,
    id,
    name,
    maker: file.maker ?? (file.jedecIds ? undefined : base.maker),
    jedecIds: file.jedecIds ?? base.jedecIds,
    ...(!file.jedecIds && base.jedecIds.length > 0 && { inheritsIds: true }),
    sameId: sameId && atPlace('sameId', () => sameIdOf(sameId, source)),
    borrowsFrom: file.borrowsFrom,
    supply: file.supply,
    size,
    pageSize: file.pageSize ?? base.pageSize,
    sectorSize: file.sectorSize ?? Math.min(size, base.sectorSize),
    series,
    registers: mergeRegisters(usualRegisters, file.registers),
    // A table of protected ranges holds for one size.
    protection: 'protection' in file ? file.protection : size === base.size ? base.protection : undefined,
    continuousRule: file.continuousRule ?? base.continuousRule,
    rapidS: file.rapidS ?? base.rapidS,
    listsAllCommands: file.listsAllCommands ?? base.listsAllCommands,
    hasMoreCommands: file.hasMoreCommands ?? base.hasMoreCommands,
    wakesOnSelect: file.wakesOnSelect ?? base.wakesOnSelect,
    commands: mergeCommands({ ...base, ...inherited }, file.commands, (opcode, old, entry) =>
      mergeRow(opcode, old, entry, source),
    ),
  };
  checkPart(part, 2);
  if (sameId) atPlace('sameId', () => checkPart(allowingForSameId(part), 2));
  return part;
}
