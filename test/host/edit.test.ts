import { expect } from 'chai';
import fc from 'fast-check';
import { compileScenario, ScenarioError } from '../../src/host/compile.ts';
import { HostEdges } from '../../src/host/edit/host-edges.ts';
import { settingBounds } from '../../src/host/edit/setting-bounds.ts';
import { overridingLines, readSettings, writeSetting } from '../../src/host/edit/settings.ts';
import { analyzeScenario } from '../../src/session/scenario.ts';
import { PIN_NAMES } from '../../src/signal/trace.ts';
import { pinsOf } from './support.ts';

describe('settings in the text', () => {
  it('rewrites the opening line, and keeps its comment in its column', () => {
    const text = 'Clock  20 MHz     # fast\r\nread 0\r\nclock 1MHz';
    expect(writeSetting(text, 'clock', 62.5e6)).to.equal('Clock  62.5MHz    # fast\r\nread 0\r\nclock 1MHz');
  });

  it('adds a line under those at the top, or else first', () => {
    expect(writeSetting('spiscope 1\nmode 3\n\n# a\nwake', 'cs-gap', 1_500_000)).to.equal(
      'spiscope 1\nmode 3\ncs-gap 1.5us\n\n# a\nwake',
    );
    expect(writeSetting('wake', 'duty', 40)).to.equal('duty 40%\nwake');
    expect(writeSetting('', 'sampling', 'rapids')).to.equal('sampling rapids\n');
  });

  it('reads what the first frame starts with, and names the lines that override it', () => {
    const text = 'clock 5MHz\nwp low\nclock 7MHz\nduty oops\nwake # mode 3\nclock 1MHz\nread 0, clock 2MHz';
    expect(readSettings(text)).to.include({ clock: 7e6, duty: 50 });
    expect(overridingLines(text)).to.eql({ clock: [6, 7] });
  });

  it('puts each bound where the engine starts to fail', () => {
    const text = 'clock 30MHz\nhost-setup 2ns\nboard-delay 1ns\nread 0x55AA55 2\nread-id';
    const bounds = settingBounds(readSettings(text), analyzeScenario(text).analysis);
    const fails = (key, value) =>
      analyzeScenario(writeSetting(text, key, value)).analysis.timing.some(({ failed }) => failed > 0);
    const checked = Object.entries(bounds).flatMap(([key, all]) =>
      all
        .filter(({ value }) => value > 0)
        .map(({ side, value }) => {
          const inwards = side === 'min' ? 0.01 : -0.01;
          expect([fails(key, value * (1 + inwards)), fails(key, value * (1 - inwards))], key).to.eql([
            false,
            true,
          ]);
          return key;
        }),
    );
    expect(new Set(checked).size).to.equal(9);
  });

  it("takes a command's own limit and the strictest alternative, and names the one that it took", () => {
    const boundsOf = (lines) => {
      const text = `part w25q128jv\n${lines}`;
      return settingBounds(readSettings(text), analyzeScenario(text).analysis);
    };
    expect(boundsOf('read-id')['cs-gap']).to.eql([
      { side: 'min', value: 10_000, reason: 'tCSH 10 ns, datasheet' },
    ]);
    expect(boundsOf('read-id\nerase-4k 0')['cs-gap'][0].value).to.equal(50_000);
    expect(boundsOf('write-enable').clock).to.eql([
      { side: 'max', value: 104e6, reason: 'fMAX 104 MHz, datasheet' },
    ]);
  });
});

describe('moving an edge through the text', () => {
  // At 10 MHz, CS falls at 250 ns and the clocks rise at 350, 450 and so on.
  const moved = (text, pin, from, to) => new HostEdges(text).at(pin, from * 1000).moveTo(to * 1000);

  it('adds, changes and removes the option, and keeps the comment', () => {
    const once = moved('frame "#" # note', 'sck', 450, 452.5);
    expect(once).to.equal('frame "#", move sck rise 2 +2.5ns # note');
    expect(moved(once, 'sck', 452.5, 440)).to.equal('frame "#", move sck rise 2 -10ns # note');
    expect(moved(once, 'sck', 452.5, 450)).to.equal('frame "#" # note');
  });

  it('stops a picosecond short of a neighbour', () => {
    expect(moved('wake', 'sck', 450, 9000)).to.equal('wake, move sck rise 2 +49.999ns');
  });

  it('gives one pass of a repeat lines of its own', () => {
    const text = 'repeat 5 # five\n  frame\nend';
    const start = pinsOf(text).cs.times[4] / 1000;
    expect(moved(text, 'cs', start, start - 5)).to.equal(
      'repeat 2 # five\n  frame\nend\nframe, move cs fall -5ns\nrepeat 2 # five\n  frame\nend',
    );
  });

  it('moves a recorded edge by whole samples', () => {
    const text = moved('sample-rate 125MS/s\nwake', 'sck', 456, 475);
    expect(text).to.contain('move sck rise 2 +16ns');
    expect(pinsOf(text).sck.times[2]).to.equal(472_000);
  });

  it('says why the edges of a poll stay, and knows no edge of the flash', () => {
    const edges = new HostEdges('poll');
    expect(edges.at('cs', 250_000).reason).to.contain('read-status');
    expect(edges.at('so', 1_105_000)).to.equal(undefined);
  });

  it('lands any edge exactly, and moves no other', () => {
    const frame = fc
      .tuple(
        fc.constantFrom(
          'wake',
          'clocks 9',
          'dual-read 5',
          'dual-program 1 A5 XX',
          'frame A5 quad 5A receive 1',
          'frame 0b1xz01010',
        ),
        fc.constantFrom(
          '',
          '',
          ', hold after 4 for 2 clocks',
          ', hold during 3 for 1us',
          ', wp low after 2',
          ', cut 5',
          ', pause after 2 for 1us',
          ' # a',
        ),
      )
      .map((words) => words.join(''));
    const simple = fc.oneof(
      { weight: 3, arbitrary: frame },
      fc.constantFrom(
        'frame',
        'mode 0',
        'mode 1',
        'mode 2',
        'mode 3',
        'sampling rapids',
        'clock 33MHz',
        'duty 20%',
      ),
      fc.constantFrom(
        'cs-hold 3ns',
        'cs-setup 2ns',
        'cs-gap 30ns',
        'si-delay 0',
        'wait 1us',
        'wp low',
        'wp high',
        'hold z',
      ),
    );
    const block = (inner) =>
      fc.array(inner, { minLength: 1, maxLength: 2 }).map((lines) => `repeat 3\n${lines.join('\n')}\nend`);
    const line = fc.oneof({ weight: 5, arbitrary: simple }, block(fc.oneof(simple, block(simple))));
    const move = fc.tuple(fc.constantFrom(...PIN_NAMES), fc.nat(), fc.nat(10));
    const timesOf = (text) => PIN_NAMES.map((pin) => [...pinsOf(text)[pin].times]);
    let count = 0;
    const holds = (lines, moves) => {
      let text = lines.join('\n');
      try {
        compileScenario(text);
      } catch (error) {
        fc.pre(!(error instanceof ScenarioError));
      }
      for (const [pin, pick, tenths] of moves) {
        const expected = timesOf(text);
        const times = expected[PIN_NAMES.indexOf(pin)];
        if (times.length === 0) continue;
        const index = pick % times.length;
        const { earliest, latest, moveTo } = new HostEdges(text).at(pin, times[index]);
        times[index] = Math.round(earliest + ((latest - earliest) * tenths) / 10);
        text = moveTo(times[index]);
        expect(timesOf(text), text).to.eql(expected);
        count++;
      }
    };
    const scenario = fc.array(line, { minLength: 1, maxLength: 6 });
    fc.assert(fc.property(scenario, fc.array(move, { minLength: 4, maxLength: 8 }), holds), {
      seed: 4,
      numRuns: 400,
    });
    expect(count).to.be.above(500);
  });
});
