import { expect } from 'chai';
import fc from 'fast-check';
import { STRUCTURE_WORDS } from '../../src/host/syntax/parse.ts';
import { ACTIONS as STATEMENTS, HEADERS } from '../../src/host/syntax/statements.ts';
import { PARTS } from '../../src/parts/catalog.ts';
import { ACTIONS, EFFECTS } from '../../src/parts/part.ts';
import { InputError } from '../../src/signal/input-error.ts';
import { Bench } from '../support/bench.ts';
import { ownPart } from '../support/own-part.ts';

describe('part files', () => {
  it('can extend every built-in part, and never inherit the source "datasheet"', () => {
    for (const { id, commands } of PARTS) {
      const part = ownPart({ version: 2, extends: id });
      expect(part.commands).to.have.length(commands.length);
      expect(JSON.stringify(part)).not.to.include('datasheet');
    }
  });

  it('give each number its source', () => {
    const { id, size, limits } = ownPart({ extends: 'at25dl081', limits: { tCSH: '30ns', tDS: null } });
    expect([id, size, limits.tDS]).to.eql(['my-flash', 1048576, undefined]);
    expect(limits.tCSH).to.eql({ ps: 30_000, source: 'user' });
    expect(limits.tV).to.eql({ ps: 5000, source: 'related part', reference: 'AT25DL081' });
    expect(limits.tDH!.reference).to.equal('AT25DQ041');
  });

  it('add, change and remove commands', () => {
    const commands = {
      '81': { name: 'Page Erase', action: 'erase', eraseSize: '256 B' },
      '0Bh': { dummyClocks: 16 },
      '52': null,
    };
    const part = ownPart({ extends: 'w25q80dv', size: '16 Mbit', commands });
    const { frames, warnings } = new Bench()
      .frames('[06] [02 1000ff 11]')
      .wait(5e9)
      .frames('[06] [02 100100 22]')
      .wait(5e9)
      .frames('[06] [81 100180] [52 000000] [0b 1000ff 0000 0000]')
      .run({ part });
    expect([part.size, frames.at(-1)!.data, warnings]).to.eql([2097152, '11ff', ['unknown-opcode']]);
  });

  const REFUSED: [object, string][] = [
    [{ extends: 'w25q64jv' }, 'needs "version": 2'],
    [{ version: 3 }, 'Update spiscope'],
    [{ extends: 'nothing' }, 'extends: There is no part'],
    [{ id: 'generic' }, 'built-in'],
    [{ size: '3 MiB' }, 'size: must be a power of two'],
    [{ size: '8Mb' }, 'size: must be a size'],
    [{ size: '32 MiB' }, 'at most 16 MiB'],
    [{ extends: 'at25dl081', size: '2 MiB' }, '16 sectors'],
    [{ limits: { tCSH: 30 } }, 'with its unit'],
    [{ typical: { tDS: '1ns' } }, 'not a self-timed'],
    [{ commands: { '0B': {}, '0x0b': {} } }, 'given twice'],
    [{ commands: { read: {} } }, 'not an opcode'],
    [{ commands: { '0B': { keyword: 'read' } } }, 'has the keyword "read" too'],
    [{ commands: { '03': { data: 'in' } } }, 'command 03h: the action read-array needs "data": "out"'],
    [{ commands: { '3C': { name: 'x', action: 'read-protection' } } }, '"registers": "at25dl"'],
  ];
  for (const [fields, message] of REFUSED)
    it(`refuse ${JSON.stringify(fields)}`, () =>
      void expect(() => ownPart(fields)).to.throw(InputError, message));

  it("refuse each of the scenario language's words as a keyword", () => {
    for (const keyword of [...STRUCTURE_WORDS, ...STATEMENTS.keys(), ...HEADERS.keys()])
      expect(() => ownPart({ version: 2, commands: { '03': { keyword } } }), keyword).to.throw(
        'scenario language',
      );
  });

  it('that validate can be played', function () {
    this.timeout(30_000);
    const row = fc.record(
      {
        name: fc.constant('Mine'),
        action: fc.constantFrom(...ACTIONS),
        addressBytes: fc.constantFrom(0, 3),
        dummyClocks: fc.nat(9),
        dataLanes: fc.constantFrom(1, 2, 4),
        whileBusy: fc.boolean(),
        duration: fc.constantFrom('tPP', 'tRESE', 'tSUSPE'),
      },
      { requiredKeys: ['name', 'action'] },
    );
    const effect = fc.record({
      name: fc.constant('Mine'),
      action: fc.constant('unmodelled-write'),
      effect: fc.constantFrom(...EFFECTS),
    });
    const file = fc.record({
      version: fc.constantFrom(1, 2, 2),
      extends: fc.constantFrom(...PARTS.map(({ id }) => id)),
      pageSize: fc.constantFrom(1, 256, 4096),
      commands: fc.record({ C1: fc.oneof(row, effect) }),
    });
    const frames = fc.array(
      fc.constantFrom('06', '01 00', 'c1', 'c1 d0', 'c1 ffffff', 'c1 ffffff 0000', '20 000000', '05 00'),
      { minLength: 6 },
    );
    fc.assert(
      fc.property(file, frames, fc.boolean(), (fields, sent, captured) => {
        let part;
        try {
          part = ownPart(fields);
        } catch (error) {
          fc.pre(!(error instanceof InputError));
          throw error;
        }
        const bench = new Bench(captured ? { so: 'ff 11' } : {});
        for (const hex of sent) bench.frame(hex);
        expect(bench.run({ part }).frames).to.have.length(sent.length);
      }),
      { seed: 5, numRuns: 200 },
    );
  });
});
