import { expect } from 'chai';
import fc from 'fast-check';
import { readTransaction } from '../../src/analysis/query/transactions.ts';
import { analyze } from '../../src/engine/analyze.ts';
import { compileScenario } from '../../src/host/compile.ts';
import { HostEdges } from '../../src/host/edit/host-edges.ts';
import { completeLine } from '../../src/host/editing-help/completion.ts';
import { upgradeFor } from '../../src/host/editing-help/version.ts';
import { asSampled } from '../../src/host/sampling.ts';
import { partById } from '../../src/parts/catalog.ts';
import { bytesToHex } from '../../src/signal/byte.ts';
import { levelAt } from '../../src/signal/search.ts';
import { play } from '../support/play.ts';
import { bits, edges, errorOf, latched, timesOf } from './support.ts';

const QPI = 'part w25q64jv\n';
const LARGE = 'part w25q256jv\n';

/** For each frame, what IO3 to IO0 hold at each rise, as a hex digit. */
function nibbles(text) {
  const { trace, frames } = compileScenario(text);
  const { sck, hold, wp, so, si } = trace.pins;
  const digit = (time) => {
    const levels = [hold, wp, so, si].map((pin) => levelAt(pin, time - 1));
    return levels.some((level) => level > 1) ? 'z' : parseInt(levels.join(''), 2).toString(16);
  };
  return Array.from(frames.start, (start, i) =>
    timesOf(sck, 1)
      .filter((time) => time > start && time < frames.end[i])
      .map(digit)
      .join(''),
  );
}
const clocksOf = (text) => nibbles(text).map(({ length }) => length);
const rulesOf = ({ findings }) =>
  findings.filter(({ severity }) => severity !== 'note').map(({ rule }) => rule);
const last = (analysis) => readTransaction(analysis, analysis.transactions.count - 1);

describe('the host’s modes', () => {
  it('sends four address bytes in 4-byte mode, until a reset or a power cycle', () => {
    expect(latched(`${LARGE}enter-4-byte\nerase-4k 0x1234000`)).to.equal(bits('b7 20 01 23 40 00'));
    for (const back of ['leave-4-byte', 'reset-enable\nreset', 'power cycle', 'restart'])
      expect(clocksOf(`${LARGE}enter-4-byte\n${back}\nerase-4k 0`).at(-1), back).to.equal(32);
    expect(clocksOf(`${LARGE}enter-4-byte\nreset\nerase-4k 0`).at(-1)).to.equal(40);
  });

  it('starts in 4-byte mode again after it has stored ADP, but not after a volatile write', () => {
    const after = (enable) =>
      clocksOf(`${LARGE}${enable}\nwrite-status-3 02\npower cycle\nerase-4k 0`).at(-1);
    expect([after('write-enable'), after('volatile-write-enable')]).to.deep.equal([40, 32]);
  });

  it('puts everything on four lanes in QPI mode, with the wait that it has set', () => {
    const text = `${QPI}enter-qpi\nfast-read 0x123456 1\nset-read-parameters 20\nfast-read 0 1\npoll`;
    expect(nibbles(text).slice(1)).to.deep.equal(['0b123456zzzz', 'c020', '0b000000zzzzzzzz', '05zz']);
  });

  it('follows a register write that enters QPI mode', () => {
    const part = partById('n25q128a');
    const register = part.registers.find(({ bits }) => bits.some((bit) => bit?.role === 'qpi'));
    const { keyword } = part.commands.find(
      ({ data, registers }) => data === 'in' && registers?.[0] === register.id,
    );
    // Bit 7 enters the mode when it is 0.
    const after = (byte) => clocksOf(`part n25q128a\nwrite-enable\n${keyword} ${byte}\nwrite-disable`).at(-1);
    expect([after('5F'), after('DF')]).to.deep.equal([2, 8]);
  });

  it('shapes each pass of a repeat by the modes that it finds', () => {
    expect(clocksOf(`${QPI}repeat 2\nwrite-enable\nenter-qpi\nend`)).to.deep.equal([8, 8, 2, 2]);
  });

  it('lets one frame break each of them', () => {
    const text = `${QPI}state qpi\nwrite-enable, spi\nfast-read 0 1, dummy 5, address-bytes 4\nrestart\nleave-qpi, qpi\nwrite-enable`;
    expect(clocksOf(text)).to.deep.equal([8, 2 + 8 + 5 + 2, 2, 8]);
    expect(latched(`${LARGE}erase-4k 0x1234000, address-bytes 3`)).to.equal(bits('20 23 40 00'));
  });

  it('goes on without an opcode in continuous read', () => {
    const text = `${QPI}preload 0x10 12 34\nquad-io-read 0x10 1, mode-byte A0\nquad-io-read 0x11 1, no-opcode`;
    expect(nibbles(text)[1]).to.equal('000011ffzzzzzz');
    expect(last(play(text))).to.deep.include({ continues: true, address: 0x11, data: Uint16Array.of(0x34) });
  });

  it('reaches past 16 MiB with three bytes once it has written the top-address register', () => {
    const text = `${LARGE}preload 0x1000010 5A\nwrite-enable\nwrite-top-address 01\nread 0x1000010 1`;
    expect(last(play(text))).to.deep.include({ clocks: 40, address: 0x1000010, data: Uint16Array.of(0x5a) });
  });

  it('polls in QPI mode until a program is over', () => {
    const analysis = play(`${QPI}enter-qpi\nwrite-enable\nprogram 0 A5\npoll\nfast-read 0 1`);
    expect([analysis.transactions.count, last(analysis).data[0], rulesOf(analysis)]).to.deep.equal([
      6,
      0xa5,
      [],
    ]);
  });

  for (const [text, words] of [
    [`${QPI}dtr-read 0 1`, 'line 2, column 1: The dummy clocks of dtr-read are not known'],
    [`${LARGE}read 0x1000000 1`, 'line 2, column 6: 01000000h does not fit'],
    [`${QPI}dummy-clocks read 4`, 'column 14: The W25Q64JV-DTR itself decides'],
    [`${QPI}dummy-clocks dtr-read 4\n${LARGE}`, 'line 3, column 1: "part" holds for the whole'],
    ['state unknown, power-up', 'column 16: The start state cannot be both'],
    ['frame 06, qpi', 'column 11: This option is for a command'],
    ['write-enable, address-bytes 4', 'has no address'],
    ['frame quad dtr 0b1010', 'bits go 8 at a time'],
  ])
    it(`refuses ${JSON.stringify(text)}`, () => expect(errorOf(text).message).to.include(words));
});

describe('the language’s version', () => {
  const read = 'part w25q64jv\npreload 0 5A\nquad-read 0 1';

  it('makes the QE bit count only in version 2', () => {
    const outcomes = ['', 'spiscope 1\n', 'spiscope 2\n'].map((head) => last(play(head + read)).outcome);
    expect(outcomes).to.deep.equal(['done', 'done', 'ignored']);
  });

  it('takes HOLD for a data pin once QE is set, in version 2', () => {
    const text = `${QPI}volatile-write-enable\nwrite-status-2 02\nread 0 1, hold after 8 for 3 clocks`;
    expect([text, `spiscope 2\n${text}`].map((each) => last(play(each)).clocks)).to.deep.equal([40, 43]);
  });

  it('is offered an upgrade only where that changes something', () => {
    const upgrade = (text, id) => upgradeFor(text.split('\n'), partById(id));
    expect(upgrade('# a\nspiscope 1', 'w25q64jv')).to.deep.equal({ from: 13, to: 14, insert: '2' });
    expect(upgrade(read, 'w25q64jv')).to.deep.equal({ from: 0, to: 0, insert: 'spiscope 2\n' });
    expect([upgrade('spiscope 2', 'w25q64jv'), upgrade(read, 'at25dl081')]).to.deep.equal([
      undefined,
      undefined,
    ]);
  });

  it('completes the new words', () => {
    const words = (line) => completeLine(line, partById('w25q64jv')).suggestions.map(({ text }) => text);
    expect(words('read 0 1, ')).to.include.members(['qpi', 'spi', 'dummy', 'address-bytes', 'no-opcode']);
    expect(words('state unknown ')).to.include.members(['qpi', '4-byte']);
    expect(words('dummy-clocks ')).to.include('dtr-read').and.not.include('read');
    expect(words('frame 0D ')).to.include('dtr');
  });
});

describe('double rate', () => {
  const HEAD = `${QPI}dummy-clocks dtr-quad-io-read 7\ndummy-clocks dtr-read 6\npreload 0x123456 5A C3\n`;
  const asCapture = ({ trace, part }) =>
    analyze({ ...trace, hostOnly: undefined }, { part, dummyClocks: { 0xed: 7, 0x0d: 6 } });

  it('changes the host’s data midway between two edges', () => {
    // Rises at 350 and 450 ns, falls at 400 and 500, and 1 ns of SI delay.
    expect(edges('frame dtr 0b1001', 'si')).to.equal('326:1 376:0 476:1');
    expect(edges('mode 3\nframe dtr 0b1001', 'sck')).to.equal('300:0 350:1 400:0 450:1 500:0');
  });

  it('has the model launch its reply on both edges, on all four lanes', () => {
    // 8 + 3 + 1 + 7 clocks come first. The 19th falls at 2200 ns, and tV is 6 ns.
    const analysis = play(`${HEAD}dtr-quad-io-read 0x123456 2`);
    const { hold, wp, so, si } = analysis.trace.pins;
    const at = (ns) => [hold, wp, so, si].map((pin) => '01xz'[levelAt(pin, ns * 1000)]).join('');
    expect([2199, 2206, 2250, 2255, 2256, 2306, 2356].map(at).join(' ')).to.equal(
      'zzzz 0101 0101 xxxx 1010 1100 0011',
    );
    for (const each of [analysis, asCapture(analysis)]) {
      expect(last(each)).to.deep.include({ clocks: 21, address: 0x123456, data: Uint16Array.of(0x5a, 0xc3) });
      expect(rulesOf(each)).to.deep.equal([]);
    }
    expect(asCapture(analysis).timing.find(({ symbol }) => symbol === 'tV').worst.ps).to.equal(6000);
  });

  it('reads a reply that an analyzer shows changing in the very sample of the edge', () => {
    // Each edge is 8 ns before a sample, and the next bit is there after 6.
    const text = `${HEAD}wait 252ns\nread-id\ndtr-quad-io-read 0x123456 2`;
    const { trace, part } = play(text);
    const sampled = asSampled({ trace, frames: compileScenario(text).frames }, 100e6);
    const analysis = asCapture({ trace: sampled.trace, part });
    expect(trace.pins.sck.times[0] % 10_000).to.equal(2000);
    expect([bytesToHex(last(analysis).data), rulesOf(analysis)]).to.deep.equal(['5ac3', []]);
  });

  it('judges setup and hold at the falls too', () => {
    // The address begins 0001 0010: A20, at the fall of clock 10, is the first 1, and A19 is 0 again.
    const broken = (move) => {
      const { findings, transactions } = play(`${HEAD}dtr-read 0x123456 1, move ${move}`);
      const { timing, start, end } = findings.find((finding) => finding.timing);
      return [timing.symbol, start, end, transactions.count];
    };
    expect(broken('si 10.5 +23.5ns')).to.deep.equal(['tDS', 1_299_500, 1_300_000, 1]);
    expect(broken('si 11 -25ns')).to.deep.equal(['tDH', 1_300_000, 1_301_000, 1]);
  });

  it('gives the host half a period to read each bit', () => {
    const at = (setup) => play(`${HEAD}clock 50MHz\nhost-setup ${setup}\ndtr-read 0x123456 1`);
    expect([rulesOf(at('4ns')), rulesOf(at('4.1ns'))]).to.deep.equal([[], ['host-setup']]);
  });

  it('leaves the last bits unknown when CS rises before their fall', () => {
    expect(bytesToHex(last(play(`${HEAD}dtr-quad-io-read 0x123456 2, cs-hold 20ns`)).data)).to.equal('5a??');
  });

  it('has no reply, and blames nobody, when only the host has a count for an unknown wait', () => {
    const analysis = play(`${QPI}dtr-quad-io-read 0 1, dummy 7`);
    expect([last(analysis).outcome, rulesOf(analysis)]).to.deep.equal(['unknown', []]);
  });

  it('lets the edge for a fall be dragged', () => {
    const edge = new HostEdges('frame dtr 0b1001').at('si', 376_000);
    expect(edge.moveTo(380_000)).to.equal('frame dtr 0b1001, move si 1.5 +4ns');
  });

  it('finds contention on each lane that the host keeps', () => {
    const { findings, trace } = play(`${QPI}preload 0 00\nquad-read 0 1, no-release`);
    expect(findings.find(({ rule }) => rule === 'bus-contention').count).to.equal(3);
    // In the 41st clock the host holds WP high against a 0.
    expect(levelAt(trace.pins.wp, 4_350_000)).to.equal(2);
  });
});

describe('any command in any mode', () => {
  const MODES = {
    w25q64jv: ['enter-qpi', 'leave-qpi', 'set-read-parameters 10', 'set-read-parameters 30'],
    w25q256jv: ['enter-4-byte', 'leave-4-byte'],
    is25lp128: ['enter-qpi', 'leave-qpi'],
    s25fl256l: ['enter-4-byte', 'leave-4-byte'],
  };
  const step = fc.record({
    pick: fc.nat(),
    address: fc.nat(2 ** 23 - 9),
    bytes: fc.uint8Array({ minLength: 1, maxLength: 6 }),
    mode: fc.option(fc.nat(), { freq: 2 }),
  });

  it('decodes to the bytes that were meant, from the host’s pins and from the wires', () => {
    const scenario = fc.tuple(
      fc.constantFrom(...Object.keys(MODES)),
      fc.array(step, { minLength: 1, maxLength: 6 }),
      fc.constantFrom(0, 3),
    );
    const property = fc.property(scenario, ([id, steps, spiMode]) => {
      const part = partById(id);
      const reads = part.commands.filter(({ action }) => action === 'read-array');
      const open = reads.filter(({ wait }) => wait === 'unknown');
      const lines = [
        `part ${id}`,
        `mode ${spiMode}`,
        ...open.map(({ keyword }) => `dummy-clocks ${keyword} 5`),
        'read-id',
      ];
      const meant = [];
      let isQpi = false;
      let frames = 1;
      for (const { pick, address, bytes, mode } of steps) {
        const change = mode === null ? undefined : MODES[id][mode % MODES[id].length];
        const row = change && part.commands.find(({ keyword }) => keyword === change.split(' ')[0]);
        if (row && row.onlyIn !== (isQpi ? 'spi' : 'qpi')) {
          lines.push(change);
          frames++;
          if (change.endsWith('qpi')) isQpi = change === 'enter-qpi';
        }
        const isKnown = ({ wait, inQpi }) => wait === 'unknown' || inQpi?.waitSettings || inQpi?.dummyClocks;
        const usable = reads.filter(
          (read) => read.onlyIn !== (isQpi ? 'spi' : 'qpi') && (!isQpi || isKnown(read)),
        );
        const { keyword, opcode } = usable[pick % usable.length];
        const hex = `0x${address.toString(16)}`;
        lines.push(`preload ${hex} ${bytesToHex(bytes, ' ')}`, `${keyword} ${hex} ${bytes.length}`);
        meant.push([frames++, opcode, address, bytesToHex(bytes)]);
      }
      const { trace, options } = compileScenario(lines.join('\n'));
      const modelled = analyze(trace, options);
      const wires = { ...modelled.trace, hostOnly: undefined };
      for (const analysis of [modelled, analyze(wires, options)]) {
        const decoded = meant.map(([frame]) => {
          const { opcode, address, data } = readTransaction(analysis, frame);
          return [frame, opcode, address, bytesToHex(data)];
        });
        expect(decoded, lines.join('\n')).to.deep.equal(meant);
      }
      expect(
        modelled.findings.filter(({ severity }) => severity === 'error'),
        lines.join('\n'),
      ).to.deep.equal([]);
    });
    fc.assert(property, { seed: 12, numRuns: 60 });
  });
});
