import { expect } from 'chai';
import { partById, partByJedecId, PARTS } from '../../src/parts/catalog.ts';
import { partFileOf } from '../../src/parts/files/writer.ts';
import { readPartFile } from '../../src/parts/part-file.ts';
import { commandNamed } from '../../src/parts/part.ts';
import { InputError } from '../../src/signal/input-error.ts';
import { ownPart } from '../support/own-part.ts';

const plain = (value: unknown) =>
  JSON.parse(JSON.stringify(value).replaceAll('"source":"datasheet"', '"source":"user"'));

describe('a version 2 part file', () => {
  for (const part of PARTS)
    it(`can say all that the ${part.name} does`, () => {
      const read = readPartFile(JSON.stringify(partFileOf(part)));
      expect(plain({ ...read, id: part.id })).to.eql(plain(part));
    });

  it('can extend the relative of a profile', () => {
    for (const id of ['id-ef6018', 'id-c22018', 'id-c22817', 'id-c84017', 'id-20bb21', 'id-9d7019'])
      expect(ownPart({ version: 2, extends: id }).size).to.equal(partById(id).size);
  });

  it('inherits protected ranges only for the same size', () => {
    const unit = (size: string) => ownPart({ version: 2, extends: 'w25q128jv', size }).protection?.unit;
    expect([unit('16 MiB'), unit('256 MiB')]).to.eql([262144, undefined]);
  });

  it('is found by its ID before a profile', () => {
    const part = ownPart({ version: 2, jedecIds: ['EF 40 18'] });
    expect(partByJedecId([0xef, 0x40, 0x18], [part])).to.equal(part);
  });

  const REFUSED: [object, string][] = [
    [{ size: '512 MiB' }, 'at most 256 MiB'],
    [{ id: 'w25q64jv' }, 'built-in'],
    [{ registers: { 'status-1': null } }, 'the first must be the status'],
    [{ registers: { 'status-2': { bits: 'SUS CMP' } } }, 'registers.status-2.bits: must be a list of 8'],
    [
      { registers: { 'status-2': { bits: 'X r r r r r r r' } } },
      'register status-2: no built-in part has a bit "X"',
    ],
    [{ registers: { 'status-2': { lockedBy: [['!NOPE']] } } }, 'lockedBy names "NOPE"'],
    [{ registers: { 'status-3': null } }, 'command 15h: the part has no register "status-3"'],
    [{ commands: { B7: { name: 'x', action: 'set-bits', sets: { ADS: 1 } } } }, '"sets" names "ADS"'],
    [{ commands: { EB: { waitSettings: [{ dummyClocks: 2 }] } } }, 'the role wait0'],
    [{ commands: { '02': { dtr: true } } }, 'only a read'],
    [{ protection: { unit: '64 KiB', allFrom: 7, staysBusy: true } }, 'protection: staysBusy needs'],
    [{ limits: { tDS: { value: '1ns', or: { hot: '9s' } } } }, 'at most a second'],
    [
      { sameId: { names: 'x', commands: { '33': { name: 'y', action: 'read-register' } } } },
      'sameId: command 33h',
    ],
  ];
  for (const [fields, message] of REFUSED)
    it(`refuses ${JSON.stringify(fields)}`, () =>
      void expect(() => ownPart({ version: 2, extends: 'w25q128jv', ...fields })).to.throw(
        InputError,
        message,
      ));
});

describe('a version 1 part file', () => {
  it('inherits no new command, register, protection or size', () => {
    const generic = ownPart({});
    expect([generic.size, generic.commands.length, commandNamed(generic, 'enter-qpi')]).to.eql([
      2 ** 24,
      35,
      undefined,
    ]);
    const part = ownPart({ extends: 'w25q128jv' });
    const actions = ['read-status-2', 'lock-all', 'read-sfdp'].map(
      (keyword) => commandNamed(part, keyword)!.action,
    );
    expect([part.registers.length, part.protection, commandNamed(part, 'write-status')!.registers]).to.eql([
      1,
      undefined,
      undefined,
    ]);
    expect(actions).to.eql(['unmodelled-read', 'unmodelled-write', 'unmodelled-read']);
  });

  it('keeps its effects, and an id that a profile has now', () => {
    const { id, commands } = ownPart({
      name: 'W25Q64JV',
      commands: {
        '71': { name: 'Mine', action: 'unmodelled-write', effect: 'status', addressBytes: 3, data: 'in' },
        '01': { action: 'unmodelled-write', name: 'Renamed' },
        '75': { effect: 'nothing' },
      },
    });
    const rows = [0x71, 0x01, 0x75].map((wanted) => commands.find(({ opcode }) => opcode === wanted)!);
    expect(id).to.equal('w25q64jv');
    expect(rows.map(({ action, effect, needsWel }) => [action, effect, needsWel])).to.eql([
      ['write-register', undefined, false],
      ['write-register', undefined, true],
      ['unmodelled-write', 'nothing', false],
    ]);
  });
});
