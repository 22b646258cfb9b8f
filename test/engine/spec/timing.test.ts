import { expect } from 'chai';
import { levelAt } from '../../../src/signal/search.ts';
import { FLOATING, HIGH, LOW, UNKNOWN } from '../../../src/signal/signal.ts';
import { MS, NS, US } from '../../../src/signal/time.ts';
import { Bench, resultOf } from '../../support/bench.ts';
import { ERASING, play, PROGRAMMING, READY, replies, SUSPEND, UNPROTECTED, write } from './support.ts';

/** Symbol, what starts it, and its typical and longest time. */
const SELF_TIMED = [
  ['tBP', 'write-enable; program 0 00', 8 * US, 8 * US],
  ['tPP', 'write-enable; program 0 00 00', MS, 3 * MS],
  ['tBLKE, 4 KB', 'write-enable; erase-4k 0', 50 * MS, 200 * MS],
  ['tBLKE, 32 KB', 'write-enable; erase-32k 0', 250 * MS, 600 * MS],
  ['tBLKE, 64 KB', 'write-enable; erase-64k 0', 550 * MS, 950 * MS],
  ['tCHPE', 'write-enable; erase-chip', 10_000 * MS, 16_000 * MS],
  ['tSUSP, program', `${PROGRAMMING}; suspend`, 10 * US, 10 * US],
  ['tSUSP, erase', `${ERASING}; suspend`, 25 * US, 25 * US],
  ['tOTPP', 'write-enable; program-otp 0 00', 200 * US, 950 * US],
  ['tWRSR, byte 1', 'write-enable; write-status 00', 200 * NS, 200 * NS],
  ['tWRSR, byte 2', 'write-enable; write-status-2 00', 200 * NS, 200 * NS],
  ['tLOCK, lockdown', 'write-enable; lockdown 0', 200 * US, 200 * US],
  ['tLOCK, freeze', 'write-enable; freeze', 200 * US, 200 * US],
  ['tRST', `${ERASING}; reset`, 30 * US, 40 * US],
];

describe('self-timed operations', () => {
  for (const [symbol, start, typical, maximum] of SELF_TIMED) {
    for (const [durations, time] of Object.entries({ typical, maximum })) {
      it(`${symbol} lasts ${time} ps at ${durations}`, () => {
        // At 80 MHz the eighth rise comes 100 ns after the CS fall.
        const errorsAt = (ps) =>
          play(`durations ${durations}; ${READY}; ${start}; wait ${ps - 100 * NS}ps; read-id, clock 80MHz`)
            .errors;
        expect([errorsAt(time - 1), errorsAt(time)]).to.eql([['busy'], []]);
      });
    }
  }

  for (const [name, start, time] of [
    ['program', PROGRAMMING, 10 * US],
    ['erase', ERASING, 12 * US],
  ]) {
    it(`tRES of the ${name} lasts ${time} ps`, () => {
      const statusAfter = (ps) =>
        replies(`${READY}; ${start}; ${SUSPEND}; resume; wait ${ps}ps; clock 80MHz; ${SUSPEND}; read-status`);
      expect([statusAfter(time - 200 * NS), statusAfter(time)]).to.eql(['11', '10']);
    });
  }

  for (const command of ['protect', 'unprotect']) {
    it(`${command} is busy for 20 ns`, () => {
      const { analysis, last } = play(`write-enable; ${command} 0`);
      expect([19_999, 20_000].map((ps) => levelAt(analysis.busy, last.end + ps))).to.eql([HIGH, LOW]);
    });
  }
});

const SPRL = write('write-status 80');
const held = (move) => `read-id, hold after 12 for 2 clocks, move ${move}ps`;
/** Symbol, limit, and a scenario with that interval. Around a hold, each edge starts 100 ns from its rises. */
const MINIMUMS = [
  ['tHHH', 5 * NS, (ps) => held(`hold fall 12 -${100 * NS - ps}`)],
  ['tHLS', 5 * NS, (ps) => held(`hold fall 12 +${100 * NS - ps}`)],
  ['tHLH', 5 * NS, (ps) => held(`hold rise 12 -${100 * NS - ps}`)],
  ['tHHS', 5 * NS, (ps) => held(`hold rise 12 +${100 * NS - ps}`)],
  ['tWPS', 20 * NS, (ps) => `${SPRL}; wp low; write-enable; wp high; wait ${ps}ps; write-status 00`],
  ['tWPH', 100 * NS, (ps) => `${SPRL}; write-enable; write-status 00; wait ${ps}ps; wp low`],
  ['tEDPD', US, (ps) => `power-down; wait ${ps}ps; wake`],
  ['tRDPD', 30 * US, (ps) => `power-down; wait 1us; wake; wait ${ps}ps; read-id`],
  ['tVCSL', 70 * US, (ps) => `power cycle; wait ${ps}ps; read-id`],
  ['tPUW', 10 * MS, (ps) => `power cycle; wait ${ps}ps; write-enable`],
];

describe('minimum intervals', () => {
  for (const [symbol, limit, scenario] of MINIMUMS) {
    it(`${symbol} passes at ${limit} ps, and fails 1 ps short`, () => {
      const [met, broken] = [play(scenario(limit)), play(scenario(limit - 1))];
      expect([met.broken, met.timing(symbol).worst.ps, met.last.outcome]).to.eql([[], limit, 'done']);
      expect([broken.errors, broken.last.outcome]).to.eql([
        [symbol],
        symbol === 'tPUW' ? 'ignored' : 'unknown',
      ]);
    });
  }

  it('tWPS and tWPH apply only while SPRL is set', () => {
    expect(play('wp low; write-enable; wp high; wait 1ns; write-status 00; wait 1ns; wp low').errors).to.eql(
      [],
    );
  });

  it('a broken tWPH leaves open whether the write ran', () => {
    expect(
      replies(`${SPRL}; write-enable; write-status 0F; wait 99ns; wp low; wait 1us; read-status`),
    ).to.equal('??');
  });

  it('before tPUW reads work, and 06h, 04h and B9h are ignored', () => {
    const { frames } = play(
      'power cycle; wait 1ms; write-enable; write-disable; power-down; wait 5us; read-status',
    );
    expect(frames.map(({ outcome }) => outcome)).to.eql(['ignored', 'ignored', 'ignored', 'done']);
    expect(frames[3].data).to.equal('1c');
  });
});

describe('the outputs in a hold', () => {
  const levels = (signal, time, offsets) => offsets.map((ps) => levelAt(signal, time + ps));

  for (const [name, hold] of [
    ['low', 'after 42 for 1us'],
    ['high', 'during 42 for 2 clocks'],
  ]) {
    for (const [command, pins] of [
      ['fast-read', ['so']],
      ['dual-read', ['so', 'si']],
    ]) {
      it(`${command} floats within tHLQZ and drives within tHHQX, with SCK ${name}`, () => {
        const { analysis, errors } = play(`${command} 0 2, hold ${hold}`);
        const { sck, hold: pin } = analysis.trace.pins;
        const [start, end] = Array.from(pin.times, (time) =>
          name === 'low' ? time : sck.times.find((edge) => edge > time),
        );
        expect([errors, [...analysis.held.times]]).to.eql([[], [start, end]]);
        for (const signal of pins.map((output) => analysis.trace.pins[output])) {
          expect(levelAt(signal, start + 4999)).to.be.oneOf([HIGH, UNKNOWN]);
          expect([levelAt(signal, start + 5000), ...levels(signal, end, [-1, 5000])]).to.eql([
            FLOATING,
            FLOATING,
            HIGH,
          ]);
        }
      });
    }
  }

  /** A captured ID read, with a hold between clocks 12 and 13, which both carry a 1. */
  function captured(floatsAfter, drivesAfter) {
    const bench = new Bench().frame('9f 00', { so: 'zz 1f' });
    const [fall, rise] = [bench.rises[11] + 60 * NS, bench.rises[11] + 80 * NS];
    bench.set('hold', fall, LOW).set('so', fall + floatsAfter, FLOATING);
    return resultOf(
      bench
        .set('hold', rise, HIGH)
        .set('so', rise + drivesAfter, HIGH)
        .trace(),
    );
  }

  it('a captured SO is held to tHLQZ and tHHQX', () => {
    const met = captured(5000, 5000);
    expect([met.errors, met.timing('tHLQZ').worst.ps, met.timing('tHHQX').worst.ps]).to.eql([[], 5000, 5000]);
    expect([captured(5001, 5000).broken, captured(5000, 5001).broken]).to.eql([['tHLQZ'], ['tHHQX']]);
  });

  it('an operation goes on during a hold', () => {
    expect(replies(`${UNPROTECTED}; ${PROGRAMMING}; read-status 3, hold after 12 for 1ms`)).to.equal(
      '110010',
    );
  });
});

describe('dual I/O', () => {
  const atRises = ({ trace: { pins } }, pin, count) =>
    Array.from(
      pins.sck.times.filter((_, edge) => pins.sck.levels[edge] === HIGH).slice(-count),
      (time) => '01xz'[levelAt(pins[pin], time)],
    ).join('');

  it('3Bh sends the odd bits on SO and the even bits on SI, from rise 41', () => {
    const { analysis, errors } = play('preload 0 0b10110001; dual-read 0 1');
    expect([atRises(analysis, 'so', 5), atRises(analysis, 'si', 5), errors]).to.eql(['z1100', 'z0101', []]);
  });

  it('A2h takes the odd bits from SO and the even bits from SI, from rise 33', () => {
    const bench = new Bench().frames('[06] [01 00] [06]').frame('a2 00 00 00 50', { clocks: 36 });
    bench.set('so', 0, FLOATING).set('so', bench.now, FLOATING);
    for (const [clock, level] of [1, 1, 0, 0].entries())
      bench.set('so', bench.rises[32 + clock] - 40 * NS, level);
    const { last, errors } = bench.wait(MS).frame('03 00 00 00 00').run();
    expect([last.data, errors]).to.eql(['b1', []]);
  });

  it('A2h holds SO to tDS', () => {
    const errorsAt = (ps) =>
      play(`${UNPROTECTED}; write-enable; dual-program 0 20, move so 34 +${49 * NS - ps}ps`).errors;
    expect([errorsAt(2000), errorsAt(1999)]).to.eql([[], ['tDS']]);
  });

  it('a host that keeps SI through 3Bh is in contention', () => {
    expect(play('dual-read 0 2, no-release').errors).to.eql(['bus-contention']);
  });
});
