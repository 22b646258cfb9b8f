import { expect } from 'chai';
import fc from 'fast-check';
import { narrate } from '../../src/analysis/query/narrate.ts';
import { STEP_SIZES, stepFrom } from '../../src/analysis/query/steps.ts';
import { levelAt } from '../../src/signal/search.ts';
import { play } from '../support/play.ts';

function walk(analysis, size, direction = 1) {
  const stops = [];
  let time = -direction * Infinity;
  while ((time = stepFrom(analysis, time, size, direction)) !== null) stops.push(time);
  return stops;
}

const inNs = (stops) => stops.map((time) => time / 1000);

const scenarios = fc
  .array(
    fc.constantFrom(
      'mode 3',
      'clock 85MHz',
      'board-delay 3ns',
      'sampling rapids',
      'write-enable\nunprotect 0\nwrite-enable\nprogram 0 48',
      'wait 5ms',
      'dual-read 0 2',
      'read-id 1, hold after 9 for 2 clocks',
      'read-status, hold during 4 for 1 clocks',
      'read 0 1, cut after 13',
      'frame 9E 0b101',
      'frame',
      'clocks 3',
      'power cycle',
    ),
    { minLength: 1, maxLength: 6 },
  )
  .map((lines) => `${lines.join('\n')}\nread-status`);

const check = (predicate) =>
  fc.assert(
    fc.property(scenarios, (text) => void predicate(play(text))),
    { seed: 4, numRuns: 40 },
  );

describe('stepping', () => {
  it('stops at each byte of a dual read, which takes four clocks', () => {
    expect(inNs(walk(play('dual-read 0 2'), 'byte'))).to.eql([
      250, 1050, 1850, 2650, 3450, 4250, 4650, 5050, 5150,
    ]);
  });

  it('crosses a wait in one step, but stops where an operation ends', () => {
    const stops = walk(
      play('write-enable\nunprotect 0\nwrite-enable\nerase-4k 0\nwait 1s\nwrite-enable'),
      'frame',
    );
    expect(inNs(stops.slice(-3))).to.eql([9400, 50_009_400, 1_000_010_300]);
  });

  it('goes back through the same stops, and has a sentence for each', () => {
    check((analysis) => {
      for (const size of STEP_SIZES) {
        const stops = walk(analysis, size);
        expect(walk(analysis, size, -1).reverse()).to.eql(stops);
        for (const time of stops) {
          const sentence = narrate(analysis, time, size);
          expect(sentence).to.match(/^[A-Z].*\.$/);
          expect(sentence).not.to.match(/undefined from|NaN|null|Infinity/);
        }
      }
    });
  });

  it('by bit, stops at every rise that the chip counts and at no other', () => {
    check((analysis) => {
      const { cs, sck } = analysis.trace.pins;
      const rises = [...sck.times].filter((_, edge) => sck.levels[edge] === 1);
      const counted = rises.filter((time) => levelAt(cs, time) === 0 && levelAt(analysis.held, time) === 0);
      const others = [...cs.times, ...analysis.busy.times];
      const stops = walk(analysis, 'bit');
      expect(stops.filter((time) => counted.includes(time) || !others.includes(time))).to.eql(counted);
    });
  });
});
