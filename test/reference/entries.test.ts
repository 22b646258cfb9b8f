import { expect } from 'chai';
import fc from 'fast-check';
import { outcomeOf } from '../../src/analysis/query/transactions.ts';
import { REASONS } from '../../src/analysis/reasons.ts';
import { RULE_SEVERITIES } from '../../src/engine/judge/severity.ts';
import { ENTRIES, entryFor, searchEntries } from '../../src/lessons/reference/catalog.ts';
import { AT25DL081 } from '../../src/parts/at25dl081.ts';
import { GENERIC } from '../../src/parts/generic.ts';
import { limitsFromText } from '../../src/parts/limits.ts';
import { PARAMETERS, ruleOf, TIMING_SYMBOLS } from '../../src/parts/parameters.ts';
import { W25Q128JV } from '../../src/parts/profiles/w25q128jv.ts';
import { drawFigure } from '../../src/render/draw.ts';
import { formatHex } from '../../src/signal/byte.ts';
import { levelAt } from '../../src/signal/search.ts';
import { HIGH, LOW } from '../../src/signal/signal.ts';
import { ownPart } from '../support/own-part.ts';

const words = (text) => text.split(' ');
const rulesOf = ({ analysis }) => analysis.findings.map(({ rule }) => rule);
const factsOf = (key, limits = {}) =>
  entryFor(key)
    .facts(limits)
    .map(({ text }) => text);

const NO_MAXIMUM = words('tBP tSUSPP tSUSPE tRESP tRESE tLOCK');
const TOO_SHORT_TO_POLL = words('tWRSR tSECP');
/** What a rule's figure raises after the rule itself, since the one leads to the other. */
const CONSEQUENCES = { 'other-select': ['so-mismatch'], 'late-reply': ['tV'] };
const SLEWS = words('tCLKR tCLKF');

describe('the reference', () => {
  it('has an entry for every rule', () => {
    const rules = [
      ...REASONS.flatMap(({ finding }) => finding?.rule ?? []),
      ...TIMING_SYMBOLS.map(ruleOf),
      ...Object.keys(RULE_SEVERITIES),
    ];
    expect(rules).to.include('write-not-enabled');
    expect(rules.filter((rule) => !entryFor(rule))).to.eql([]);
  });

  it('has unique keys, no broken link, and a figure in every entry', () => {
    expect(new Set(ENTRIES.map(({ key }) => key)).size).to.equal(ENTRIES.length);
    expect(ENTRIES.flatMap(({ related }) => related).filter((key) => !entryFor(key))).to.eql([]);
    expect(ENTRIES.filter((entry) => !entry.illustrate).map(({ key }) => key)).to.eql([]);
  });

  it('gives the source of each limit', () => {
    expect(factsOf('tV')).to.include('at most 5 ns (AT25DL081 datasheet)');
    expect(factsOf('fRDLF')).to.include('at most 40 MHz (AT25DL081 datasheet)');
    expect(factsOf('tCLKR')).to.include('at least 0.1 V/ns (borrowed from the AT25DF041B)');
    expect(factsOf('tDS')).to.include('at least 2 ns (borrowed from the AT25DQ041)');
    expect(factsOf('tCSH', limitsFromText({ tCSH: '30ns' }))).to.include.members([
      'at least 30 ns (your limit)',
      '50 ns (borrowed from the AT25DQ041)',
    ]);
  });

  it("describes another part's command from that part's table", () => {
    const foreign = GENERIC.commands.filter(({ opcode, action }) =>
      AT25DL081.commands.every((ours) => ours.opcode !== opcode || ours.action !== action),
    );
    expect(foreign.length).to.be.above(0);
    for (const { opcode, name } of foreign) expect(entryFor(formatHex(opcode), GENERIC).title).to.equal(name);
    expect(entryFor('no-such-rule')).to.equal(undefined);
  });

  it('gives such a command its own limit, with the alternatives', () => {
    const textsOf = (key, part) =>
      entryFor(key, part)
        .facts({})
        .map(({ text }) => text);
    expect(textsOf('BBh', W25Q128JV)).to.include(
      'at most 133 MHz, or 104 MHz below 3.0 V (W25Q128JV datasheet)',
    );
    const slow = ownPart({ extends: 'w25q80dv', commands: { BB: { limits: { fRDDO: '20MHz' } } } });
    expect(textsOf('BBh', slow)).to.include('at most 20 MHz (your limit)');
  });

  it('finds entries by opcode, symbol and keyword', () => {
    const first = (query) => searchEntries(query)[0]?.key;
    expect(['0x0b', 'TDS', 'rapid-read', 'zebra'].map(first)).to.eql(['0Bh', 'tDS', '1Bh', undefined]);
  });
});

describe('the figure of a command', () => {
  for (const { opcode } of AT25DL081.commands) {
    it(`shows ${formatHex(opcode)} done`, () => {
      const { analysis, view } = entryFor(formatHex(opcode)).illustrate({});
      const index = analysis.transactions.opcode.lastIndexOf(opcode);
      expect(outcomeOf(analysis, index)).to.equal('done');
      expect(analysis.findings).to.eql([]);
      expect(view.start).to.be.below(analysis.transactions.start[index]);
      expect(view.end).to.be.above(analysis.transactions.end[index]);
    });
  }
});

describe('the figure of a timing parameter', () => {
  for (const symbol of TIMING_SYMBOLS.filter((each) => ![...NO_MAXIMUM, ...SLEWS].includes(each))) {
    it(`has ${symbol} pass as given and at its limit, and fail one step past it`, () => {
      const { slider, illustrate } = entryFor(symbol);
      const { min, max, step, initial, limit } = slider({});
      const { group, bound } = PARAMETERS[symbol];
      const isUpper = group === 'clock' || bound === 'max';
      const [worst, best] = isUpper ? [max, min] : [min, max];
      for (const value of [initial, limit, best, limit + (isUpper ? step : -step), worst]) {
        const figure = illustrate({}, value);
        const [{ verdict, measured, start, end }] = figure.intervals;
        const fails = isUpper ? value > limit : value < limit;
        expect(verdict).to.equal(fails ? 'fail' : 'pass');
        expect(measured).to.be.closeTo(group === 'clock' ? 1e12 / value : value, 1);
        expect(rulesOf(figure)).to.eql(fails && !TOO_SHORT_TO_POLL.includes(symbol) ? [ruleOf(symbol)] : []);
        expect([start, end].every((time) => time > figure.view.start && time < figure.view.end)).to.equal(
          true,
        );
      }
    });
  }

  for (const symbol of SLEWS) {
    it(`has ${symbol} alone fail, on SCK's voltage`, () => {
      const figure = entryFor(symbol).illustrate({});
      expect(rulesOf(figure)).to.eql([ruleOf(symbol)]);
      expect(figure.intervals[0]).to.include({ symbol, verdict: 'fail' });
    });
  }

  for (const symbol of NO_MAXIMUM) {
    it(`judges ${symbol} only once the user gives a maximum`, () => {
      const { illustrate } = entryFor(symbol);
      const [typical] = illustrate({}).intervals;
      expect(typical).to.include({ verdict: null, limit: null, measured: AT25DL081.typical[symbol].ps });
      const limits = limitsFromText({ [symbol]: '20us' });
      const verdicts = [20e6, 21e6].map((value) => illustrate(limits, value).intervals[0]?.verdict);
      expect(verdicts).to.eql(['pass', 'fail']);
    });
  }

  it("ends an operation's dimension where the model stops being busy", () => {
    for (const symbol of words('tBP tSUSPP tSUSPE tLOCK tWRSR tSECP')) {
      const { analysis, intervals } = entryFor(symbol).illustrate({});
      const levels = [-1, 0].map((offset) => levelAt(analysis.busy, intervals[0].end + offset));
      expect(levels, symbol).to.eql([HIGH, LOW]);
    }
  });

  it("flips at the user's own limit", () => {
    const symbols = TIMING_SYMBOLS.filter((symbol) => PARAMETERS[symbol].group === 'input');
    const property = fc.property(
      fc.constantFrom(...symbols),
      fc.integer({ min: 1, max: 500 }),
      (symbol, ns) => {
        const limits = limitsFromText({ [symbol]: `${ns}ns` });
        const verdictAt = (ps) => entryFor(symbol).illustrate(limits, ps).intervals[0].verdict;
        expect([ns * 1000, ns * 1000 - 1].map(verdictAt)).to.eql(['pass', 'fail']);
      },
    );
    fc.assert(property, { seed: 4, numRuns: 60 });
  });
});

describe('an AC figure', () => {
  const FIGURES = {
    'input-timing': 'tCSH tCSHH tCSLS tCLKH tCLKL tDS tDH tCSLH tCSHS',
    'output-timing': 'tV tOH tCLKH tCLKL tDIS',
    'wp-timing': 'tWPS tWPH',
    'hold-input-timing': 'tHHH tHLS tHLH tHHS',
    'hold-output-timing': 'tHHH tHLS tHLH tHHS tHLQZ tHHQX',
  };
  for (const [key, symbols] of Object.entries(FIGURES)) {
    it(`${key} labels all of its parameters at once, wide and narrow`, () => {
      const { analysis, view, intervals } = entryFor(key).illustrate({});
      expect(analysis.findings).to.eql([]);
      for (const width of [1050, 700]) {
        const texts = drawFigure(analysis, view, { width, height: 430 }, { intervals }).map(
          ({ text }) => text,
        );
        expect(words(symbols).filter((symbol) => !texts.includes(symbol.slice(1)))).to.eql([]);
      }
    });
  }
});

describe('the figure of a rule', () => {
  for (const [rule, severity] of Object.entries(RULE_SEVERITIES)) {
    it(`raises ${rule}, and nothing that does not follow from it`, () => {
      const figure = entryFor(rule).illustrate({});
      expect(rulesOf(figure)).to.eql([rule, ...(CONSEQUENCES[rule] ?? [])]);
      // No frames is only a note in a scenario.
      if (rule !== 'no-frames') expect(figure.analysis.findings[0].severity).to.equal(severity);
    });
  }

  it('is of a rule that the engine has', () => {
    const keys = ENTRIES.filter(({ section }) => section === 'Findings').map(({ key }) => key);
    expect(keys).to.have.members(Object.keys(RULE_SEVERITIES));
  });
});
