import { expect } from 'chai';
import fc from 'fast-check';
import { completeLine } from '../../src/host/editing-help/completion.ts';
import { fillForm } from '../../src/host/editing-help/form-lines.ts';
import { companionsOf, withCompanions } from '../../src/host/editing-help/companions.ts';
import { formsOf, searchForms } from '../../src/host/editing-help/forms.ts';
import { highlightLine } from '../../src/host/editing-help/highlighting.ts';
import { insertLines } from '../../src/host/editing-help/insertion.ts';
import { findingsByLine } from '../../src/host/editing-help/line-links.ts';
import { partOfText } from '../../src/host/editing-help/outline.ts';
import { OPTION_HELP } from '../../src/host/editing-help/word-help.ts';
import { ACTIONS, HEADERS } from '../../src/host/syntax/statements.ts';
import { AT25DL081 as PART } from '../../src/parts/at25dl081.ts';
import { PARTS } from '../../src/parts/catalog.ts';
import { analyzeScenario } from '../../src/session/scenario.ts';

const roles = (line) =>
  highlightLine(line, PART).map(({ from, to, role }) => `${line.slice(from, to)}:${role}`);
const offers = (line, part = PART) => completeLine(line, part).suggestions.map(({ text }) => text);
const formOf = (keyword) => formsOf(PART).find((form) => form.keyword === keyword);
const initials = (form) => form.fields.map(({ initial }) => initial);
const fill = (keyword, ...values) =>
  fillForm(formOf(keyword), Object.assign(initials(formOf(keyword)), values), PART);

describe('highlighting', () => {
  it('tells an address, data and a count apart by their place', () => {
    expect(roles('PROGRAM 10h 10h "#", cut after 10 # why')).to.deep.equal([
      'PROGRAM:command',
      '10h:address',
      '10h:data',
      '"#":data',
      'cut:option',
      'after:option',
      '10:value',
      '# why:comment',
    ]);
  });

  it('leaves plain what the parser cannot read', () => {
    expect(roles('read 100 4')).to.deep.equal(['read:command']);
    expect(roles('constructor 0')).to.deep.equal([]);
  });

  it('gives ordered ranges within any line, which completion takes too', () => {
    const word = fc.oneof(
      fc.constantFrom(...ACTIONS.keys(), ...HEADERS.keys(), 'read', '0', '5 ns', '"', '#'),
      fc.string(),
    );
    const property = fc.property(fc.array(word, { maxLength: 6 }), (words) => {
      const line = words.join(' ');
      const offsets = [0, ...highlightLine(line, PART).flatMap(({ from, to }) => [from, to]), line.length];
      expect(offsets).to.deep.equal(offsets.toSorted((a, b) => a - b));
      expect(line.endsWith(completeLine(line, PART).typed)).to.equal(true);
    });
    fc.assert(property, { seed: 4, numRuns: 300 });
  });
});

describe('completion', () => {
  it("offers the part's own commands", () => {
    expect(offers('')).to.include('lockdown').and.not.include('quad-io-read');
    expect(offers('', partOfText('Part generic # any\n@')))
      .to.include('quad-io-read')
      .and.not.include('lockdown');
  });

  it('offers what may stand at the caret', () => {
    expect(offers('clock 20')).to.deep.equal(['20MHz', '20kHz', '20Hz']);
    expect(offers('duty 40')).to.deep.equal(['40%']);
    expect(offers('read 0, move cs ')).to.deep.equal(['rise', 'fall']);
    expect(offers('limit tC')).to.include('tCSH');
    expect(offers('# re')).to.deep.equal([]);
    expect(offers('program 0 "a c')).to.deep.equal([]);
  });

  it('has help for every frame option', () => {
    expect(offers('write-enable, ')).to.include('cut');
    expect([...OPTION_HELP.keys()]).to.include.members(offers('frame 06 '));
  });
});

describe('forms', () => {
  for (const part of PARTS) {
    it(`send the opcode of each command of ${part.id}`, () => {
      for (const form of formsOf(part).filter(({ command }) => command)) {
        const { analysis } = analyzeScenario(fillForm(form, initials(form), part).lines.join('\n'), { part });
        expect([...analysis.transactions.opcode], form.keyword).to.deep.equal([form.command.opcode]);
      }
    });
  }

  it('cover every statement, and start valid', () => {
    for (const keyword of [...ACTIONS.keys(), ...HEADERS.keys(), 'repeat']) {
      const { fieldErrors, lineError } = fill(keyword);
      expect([...fieldErrors, lineError].filter(Boolean), keyword).to.deep.equal([]);
    }
  });

  it('write options after commas, and blame the field that is wrong', () => {
    expect(fill('read', '100h', '2', '', '12').lines).to.deep.equal(['read 100h 2, cut after 12']);
    expect(fill('read', '', '4').fieldErrors[0]).to.match(/^Enter an address/);
    expect(fill('read', '0', '4 4').fieldErrors[1]).to.match(/nothing more/);
    expect(fill('program', '0', '48 #').fieldErrors[1]).to.match(/comment/);
    expect(fill('read', '0', '9999999').lineError).to.include('The limit is 10,000,000');
  });

  it('advise what a write needs, unless the scenario has it', () => {
    const advised = (before) =>
      withCompanions(
        ['erase-4k 0'],
        companionsOf(formOf('erase-4k'), ['0'], PART, before).filter((one) => one.isAdvised),
      );
    expect(advised('')).to.deep.equal(['write-enable', 'unprotect 0', 'write-enable', 'erase-4k 0', 'poll']);
    expect(advised('unprotect 0\nwrite-enable # now\n')).to.deep.equal(['erase-4k 0', 'poll']);
    expect(advised('unprotect 0x010000')).to.include('unprotect 0');
  });

  it('are found by opcode and by name', () => {
    const first = (query) => searchForms(formsOf(PART), query)[0].keyword;
    expect(['0x0B', 'write enable', 'clock'].map(first)).to.deep.equal([
      'fast-read',
      'write-enable',
      'clock',
    ]);
  });
});

describe('inserting lines', () => {
  const CASES = [
    ['re|ad-id\nwake', ['poll'], 'read-id\npoll|\nwake'],
    ['wake\n|', ['poll'], 'wake\npoll|\n'],
    ['repeat 2|\nend', ['wake', 'poll'], 'repeat 2\n  wake\n  poll|\nend'],
    ['|', ['repeat 2', '  ', 'end'], 'repeat 2\n  |\nend\n'],
    ['spiscope 1\nwake|', ['state unknown'], 'spiscope 1\nstate unknown|\nwake'],
    ['wake|', ['part generic'], 'part generic|\nwake'],
    ['|spiscope 1\npart generic\nwake', ['poll'], 'spiscope 1\npart generic\npoll|\nwake'],
  ];
  for (const [before, lines, after] of CASES) {
    it(`puts ${lines[0]} into ${JSON.stringify(before)}`, () => {
      const text = before.replace('|', '');
      const { from, insert, caret } = insertLines(text, before.indexOf('|'), lines);
      const result = text.slice(0, from) + insert + text.slice(from);
      expect(`${result.slice(0, caret)}|${result.slice(caret)}`).to.equal(after);
    });
  }
});

describe('findings by line', () => {
  it('counts each on the line that made its frames', () => {
    const { analysis, scenario } = analyzeScenario('read 0\nrepeat 3\n  read 0, cs-setup 1ns\nend\nread 0');
    const found = findingsByLine(analysis, scenario.frames).filter(
      ({ finding }) => analysis.findings[finding].rule === 'tCSLS',
    );
    expect(found.map(({ line, count }) => [line, count])).to.deep.equal([[3, 3]]);
  });
});
