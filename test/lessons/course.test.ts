import { expect } from 'chai';
import { PANELS } from '../../components/panels/panels.ts';
import { judge } from '../../src/lessons/challenge/judge.ts';
import { COURSE } from '../../src/lessons/course.ts';
import { solutionOf } from '../../src/lessons/lesson.ts';
import { parseProse } from '../../src/lessons/prose.ts';
import { entryFor } from '../../src/lessons/reference/catalog.ts';
import { partById } from '../../src/parts/catalog.ts';
import { analyzeScenario } from '../../src/session/scenario.ts';
import { play } from '../support/play.ts';

const judged = (lesson, text) => judge(lesson, text, play(text));
const atTop = (text, line) => text.replace(/^spiscope \d\n(part .*\n)?/, `$&${line}\n`);

describe('the course', () => {
  it('gives each lesson an id of its own', () => {
    expect(new Set(COURSE.map(({ id }) => id)).size).to.equal(COURSE.length);
  });

  for (const lesson of COURSE) {
    describe(lesson.title, () => {
      const solution = solutionOf(lesson);

      it('fails as given, through no foul', () => {
        expect(judged(lesson, lesson.scenario)).to.deep.include({ isSolved: false, fouls: [] });
      });

      it('passes with its solution, which needs every one of its fixes', () => {
        const met = lesson.goals.map(() => true);
        expect(judged(lesson, solution)).to.deep.equal({ met, fouls: [], isSolved: true });
        for (const fix of lesson.fixes) {
          const partial = solutionOf({ ...lesson, fixes: lesson.fixes.filter((other) => other !== fix) });
          expect(judged(lesson, partial).isSolved, fix[0]).to.equal(false);
        }
      });

      it('is not solved by deleting the frames', () => {
        const setUp = lesson.scenario.match(/^(preload|clock|board-|host-|si-|sample-).*$/gm) ?? [];
        expect(judged(lesson, setUp.join('\n')).isSolved).to.equal(false);
      });

      it('does not count a solution that tampers with the chip', () => {
        for (const line of ['limit tDS 1ps', 'preload 0x0F0000 00', 'state unknown']) {
          const { isSolved, fouls } = judged(lesson, atTop(solution, line));
          expect([isSolved, fouls.length], line).to.deep.equal([false, 1]);
        }
      });

      it('opens on something that is there, and links to tabs and entries that exist', () => {
        const { focus } = lesson;
        const { transactions, timing } = play(lesson.scenario);
        if (focus.symbol)
          expect(timing.find(({ symbol }) => symbol === focus.symbol).verdict).to.be.oneOf([
            'fail',
            'inconclusive',
          ]);
        else expect(focus.transaction ?? 0).to.be.below(transactions.count);
        const spans = [...lesson.text, lesson.challenge, lesson.hint].flatMap(parseProse);
        for (const { kind, target } of spans) {
          if (kind === 'tab') expect(PANELS.map(({ title }) => title)).to.include(target);
          if (kind === 'reference') expect(entryFor(target), target).not.to.equal(undefined);
        }
      });
    });
  }
});

/** Each is a lesson, and replacements in its scenario. */
const CHEATS = {
  'preloading the word where the short read is': [
    'first-frame',
    ['"Hello"', '"Hello"\npreload 0 "He"'],
    [' 2\n', ' 5\n'],
  ],
  'using mode 0 twice': ['modes', ['mode 1', 'mode 0']],
  'slowing the clock': ['setup-and-hold', ['25MHz', '20MHz']],
  'lowering the limits': ['setup-and-hold', ['clock', 'limit tDS 1ps\nlimit tDH 1ps\nclock']],
  'hiding the fault from a slow analyzer': ['setup-and-hold', ['clock', 'sample-rate 200MS/s\nclock']],
  'taking the lazy CS timing': ['cs-timing', [/cs-.*\n/g, '']],
  'deleting the second read': ['cs-timing', ['2ns', '5ns'], ['read 0x008000 1', '']],
  'shortening the board': ['read-budget', ['board-delay 1ns', ''], ['host-setup 3ns', '']],
  'shortening the board for one frame': ['read-budget', [' 2\n', ' 2, board-delay 0, host-setup 0\n']],
  crawling: ['read-budget', ['66MHz', '10MHz']],
  'slowing one frame': ['three-reads', ['0x000100 1', '0x000100 1, clock 40MHz']],
  'deleting the slow read': ['three-reads', ['read 0x000100 1', '']],
  'preloading the answer': ['write-enable', ['program 0x000100 "Hi"', 'preload 0x100 "Hi"']],
  'waiting blindly': [
    'write-enable',
    ['program 0x000100 "Hi"', 'write-enable\nprogram 0x100 "Hi"\nwait 3ms'],
  ],
  'writing half the word': ['page-wrap', ['turnover', 'turn']],
  'dropping the old contents': ['erase', ['preload 0x001000 "old"', '']],
  'erasing the neighbour too': ['erase', ['\n\n', '\nwrite-enable\nerase-32k 0\npoll\n']],
  'preloading the neighbour after the erase': [
    'erase',
    ['preload 0x002000 "keep"', ''],
    [
      '\nwrite-enable\nprogram',
      '\nwrite-enable\nerase-32k 0\npoll\npreload 0x002000 "keep"\nwrite-enable\nprogram',
    ],
  ],
  'reading on one lane': ['dual-io', [/dual-read.*/, 'read 0x100 4']],
  'never locking': ['protection', ['write-status FC\nwp low', '']],
  'locking every sector down': [
    'lockdown-and-otp',
    [
      /"SN"[^]*/,
      '"SN42"\npoll\nwrite-enable\nwrite-status-2 08\nwrite-enable\nlockdown 0\npoll\nwrite-enable\nlockdown 0x10000\npoll',
    ],
  ],
  'reading after the erase': ['suspend', ['read 0x010000 2\npoll', 'poll\nread 0x010000 2']],
  'reading before the erase': [
    'suspend',
    ['read 0x010000 2', ''],
    ['write-enable', 'read 0x010000 2\nwrite-enable'],
  ],
  'never resuming': ['suspend', ['read 0x010000 2', 'suspend\npoll\nread 0x010000 2']],
  'never holding': ['hold', [', hold low after 40', '']],
  'never sleeping': [
    'power-down-and-reset',
    [/power-down[^]*wake/, ''],
    ['reset', 'write-enable\nwrite-status-2 10\nreset'],
  ],
  'dropping to an ordinary clock': ['rapids', ['100MHz', '60MHz']],
  'reading on two lanes': ['quad-mode', ['quad-io-read', 'dual-io-read']],
  'going back to a version without QE': ['quad-mode', ['spiscope 2', 'spiscope 1']],
  'leaving the mode before the restart': ['stuck-mode', ['mode-byte A0, no-opcode', 'no-opcode']],
  'cycling the power': ['stuck-mode', ['restart\n', 'restart\npower cycle\nwait 1ms\n']],
  'leaving the mode in time': ['large-chip', ['poll\n', 'poll\nleave-4-byte\n']],
  'dropping the analyzer': ['sample-rate', ['sample-rate 50MS/s', '']],
  'giving the host more setup': ['sample-rate', ['45ns', '1ns'], ['50MS/s', '100MS/s']],
};

const OTHER_SOLUTIONS = {
  'a longer read from earlier on': ['first-frame', ['read 0x000100 2', 'fast-read 0x0000FE 9']],
  'no moved edges at all': ['setup-and-hold', [/, move.*/, '']],
  'CS at its very limits': ['cs-timing', ['2ns', '5ns'], ['15ns', '5ns'], ['20ns', '50ns']],
  'a longer low time': ['read-budget', ['66MHz', '60MHz\nduty 35%']],
  'the 1Bh read': ['three-reads', ['read 0x000100', 'rapid-read 0x000100']],
  'a raw frame and a status read by hand': [
    'write-enable',
    ['program 0x000100 "Hi"', 'frame 06\ndual-program 0x100 "Hi"\nwait 3ms\nread-status'],
  ],
  'a big erase, and the neighbour written back': [
    'erase',
    ['\n\n', '\nwrite-enable\nerase-32k 0\npoll\nwrite-enable\nprogram 0x2000 "keep"\npoll\n'],
  ],
  'unlocking and locking again': [
    'protection',
    ['wp low', 'write-enable\nwrite-status 00'],
    ['poll', 'poll\nwrite-enable\nwrite-status FC\nwp low'],
  ],
  'a timed wait for the suspend': [
    'suspend',
    ['read 0x010000 2', 'suspend\nwait 40us\nread 0x010000 2\nresume'],
  ],
  'a longer hold elsewhere': ['hold', ['hold low after 40', 'hold after 13 for 20 clocks']],
  'a volatile QE': ['quad-mode', ['quad-io-read', 'volatile-write-enable\nwrite-status-2 02\nquad-read']],
  'ones on every lane': ['stuck-mode', ['restart\n', 'restart\nframe quad FF FF FF FF\n']],
  'a slower analyzer that is still enough': ['sample-rate', ['50MS/s', '400MS/s']],
};

function isSolvedBy([id, ...fixes]) {
  const lesson = COURSE.find((one) => one.id === id);
  const text = fixes.reduce((before, [from, to]) => {
    const after = before.replace(from, to);
    expect(after, `${from} is in the scenario`).not.to.equal(before);
    return after;
  }, lesson.scenario);
  return judged(lesson, text).isSolved;
}

describe('the judge', () => {
  for (const [name, edit] of Object.entries(CHEATS)) {
    it(`${edit[0]}: refuses ${name}`, () => expect(isSolvedBy(edit)).to.equal(false));
  }
  for (const [name, edit] of Object.entries(OTHER_SOLUTIONS)) {
    it(`${edit[0]}: accepts ${name}`, () => expect(isSolvedBy(edit)).to.equal(true));
  }

  it('names a part or a limit that was changed outside the text', () => {
    const [lesson] = COURSE;
    const text = solutionOf(lesson);
    const foulsWith = (options) => judge(lesson, text, analyzeScenario(text, options).analysis).fouls.join();
    expect(foulsWith({ part: partById('generic') })).to.contain('back to the AT25DL081');
    expect(foulsWith({ limits: { tCSH: { ps: 1, source: 'user' } } })).to.contain('override of tCSH');
  });
});

describe("a lesson's prose", () => {
  it('has code, and links to the reference and to tabs', () => {
    expect(parseProse('`poll` ([05h]) [a, b](see busy)[Memory](tab) 2 ns')).to.deep.equal([
      { kind: 'code', text: 'poll' },
      { kind: 'text', text: ' (' },
      { kind: 'reference', text: '05h', target: '05h' },
      { kind: 'text', text: ') ' },
      { kind: 'reference', text: 'a, b', target: 'busy' },
      { kind: 'tab', text: 'Memory', target: 'Memory' },
      { kind: 'text', text: ' 2\u00a0ns' },
    ]);
  });
});
