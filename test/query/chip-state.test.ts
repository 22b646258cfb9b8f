import { expect } from 'chai';
import { chipStateAt } from '../../src/analysis/query/chip-state.ts';
import { AT25DL081 } from '../../src/parts/at25dl081.ts';
import { partById } from '../../src/parts/catalog.ts';
import { Bench, UNPROTECT } from '../support/bench.ts';
import { play } from '../support/play.ts';

const US = 1_000_000;
const bits = (list) => list.map((bit) => '01X'[bit.value ?? bit]).join('');
const changed = ({ registers }) => registers[0].bits.filter((bit) => bit.changed).map(({ name }) => name);
// At the default 10 MHz, rise n comes n periods after the CS fall.
const atClock = (analysis, frame, clock) =>
  chipStateAt(analysis, analysis.transactions.start[frame] + clock * 100_000);
const after = (analysis, frame, delay = 0) => chipStateAt(analysis, analysis.transactions.end[frame] + delay);
const OPEN = 'write-enable\nwrite-status 00\nwait 1us\n';

describe('the chip state', () => {
  it('follows a fast read bit by bit, and wraps the counter at the end of the array', () => {
    const analysis = play('preload 0x0FFFFF A5\nfast-read 0x0FFFFF 2');
    const rows = [0, 5, 8, 14, 32, 35, 43, 48].map((clock) => {
      const { phase, position, shift, counter, command } = atClock(analysis, 0, clock);
      return [phase, position, bits(shift), counter?.address, command !== null];
    });
    expect(rows).to.deep.equal([
      ['opcode', '', '', undefined, false],
      ['opcode', 'bit 5 of 8', '00001', undefined, false],
      ['opcode', 'bit 8 of 8', '00001011', undefined, true],
      ['address', 'bit 6 of 24', '000011', undefined, true],
      ['address', 'bit 24 of 24', '11111111', 0xfffff, true],
      ['dummy', 'dummy clock 3', '', 0xfffff, true],
      ['data out', 'byte 1, bit 3 of 8', '101', 0xfffff, true],
      ['data out', 'byte 1, bit 8 of 8', '10100101', 0, true],
    ]);
    expect(after(analysis, 0).phase).to.equal('idle');
  });

  it('latches X, and two bits a clock in a dual byte that is cut short', () => {
    expect(bits(atClock(play('frame 0b01x1'), 0, 4).shift)).to.equal('01X1');
    const state = atClock(play('write-enable\ndual-program 0 9C, cut after 35'), 1, 35);
    expect([bits(state.shift), state.newBits]).to.deep.equal(['100111', 2]);
  });

  it('keeps its place in a hold', () => {
    const state = atClock(play('read 0 1, hold after 12 for 2us'), 0, 20);
    expect(state).to.include({ phase: 'held', clocks: 12, position: 'bit 4 of 24' });
  });

  it('fills the page buffer as a ring, and keeps it while the page is programmed', () => {
    const analysis = play(`${OPEN}write-enable\nprogram 0x0001FE 11 22 33\nread 0 1\nwait 10ms\nread-status`);
    const filling = atClock(analysis, 3, 32 + 16 + 3);
    expect(filling.buffer).to.include({ stage: 'filling', page: 0x100, received: 2, wrapped: false });
    expect([filling.buffer.bytes[0], filling.counter.address]).to.deep.equal([null, 0x100]);
    const { buffer, operations } = after(analysis, 3);
    expect(buffer).to.include({ stage: 'running', wrapped: true, newest: 0 });
    expect([254, 255, 0, 1].map((at) => buffer.bytes[at])).to.deep.equal([0x11, 0x22, 0x33, null]);
    expect(operations).to.deep.equal([{ transaction: 3, stage: 'running', kind: 'program', sure: true }]);
    expect(atClock(analysis, 4, 33)).to.include({ phase: 'ignoring', counter: null });
    expect(after(analysis, 5)).to.deep.include({ buffer: null, operations: [] });
  });

  it('shows both status bytes, and marks what a frame changed', () => {
    const analysis = play('write-enable\nunprotect 0x020000\nwp low\nread-status');
    expect(chipStateAt(analysis, 0).registers.map((register) => bits(register.bits))).to.deep.equal([
      '00011100',
      '00000000',
    ]);
    expect(changed(atClock(analysis, 0, 8))).to.deep.equal([]);
    expect(changed(after(analysis, 0))).to.deep.equal(['WEL']);
    expect(bits(after(analysis, 1).sectors.map((sector) => sector.protected))).to.equal('1101111111111111');
    expect(bits(after(analysis, 2).registers[0].bits)).to.equal('00000100');
  });

  it('follows a program suspended inside a suspended erase, and both resumes', () => {
    const analysis = play(
      `${OPEN}write-enable\nerase-4k 0x030000\nsuspend\nwait 100us\nwrite-enable\nprogram 0x050000 01 02\n` +
        'suspend\nwait 100us\nresume\nwait 10ms\nresume\nwait 1ms\nread-status',
    );
    const stages = (state) => state.operations.map(({ stage, transaction }) => `${stage} ${transaction}`);
    expect(stages(after(analysis, 4))).to.deep.equal(['suspending 3']);
    expect(stages(after(analysis, 6))).to.deep.equal(['running 6', 'suspended 3']);
    const both = after(analysis, 7, 99 * US);
    expect(stages(both)).to.deep.equal(['suspended 6', 'suspended 3']);
    expect(bits(both.sectors.map((sector) => sector.suspended))).to.equal('0001010000000000');
    expect(stages(after(analysis, 8))).to.deep.equal(['resuming 6', 'suspended 3']);
    expect(stages(after(analysis, 10))).to.deep.equal(['running 3']);
  });

  it('shows sleep and loss of power', () => {
    const analysis = play('power-down\nwait 10us\nread-id\npower off\nwait 1us\nread-id');
    expect(atClock(analysis, 1, 9)).to.include({ power: 'deep power-down', phase: 'ignoring' });
    expect(after(analysis, 2).power).to.equal('off');
  });

  it('starts a capture from unknown', () => {
    const { analysis } = new Bench().frame('05 00', { so: 'ff 1e' }).run({ state: 'unknown' });
    expect(bits(chipStateAt(analysis, 0).registers[0].bits)).to.equal('X0XXXXXX');
    expect(chipStateAt(analysis, 0).power).to.equal('unknown');
    expect(bits(after(analysis, 0).registers[0].bits.slice(4))).to.equal('1110');
  });

  it('has only WEL and busy for a part without a datasheet', () => {
    const { analysis } = new Bench().frames(UNPROTECT).run({ part: partById('generic') });
    const { registers, sectors, protection } = after(analysis, 0);
    expect(registers[0].bits.map(({ name }) => name)).to.deep.equal(['WEL', 'BUSY']);
    expect([bits(registers[0].bits), sectors, protection]).to.deep.equal(['10', [], null]);
  });

  it('shows the range that the bits protect, and the locks once they count', () => {
    const analysis = play(
      'part w25q128jv\nwrite-enable\nwrite-status 24\npoll\nwrite-enable\nwrite-status-3 04\npoll\n' +
        'write-enable\nunlock-block 0x003000',
    );
    const stretches = ({ protection }) =>
      protection.stretches.map((one) => [one.address, one.length, one.protected]);
    expect(stretches(after(analysis, 1))).to.deep.equal([
      [0, 0x40000, 1],
      [0x40000, 0xfc0000, 0],
    ]);
    expect(stretches(chipStateAt(analysis, analysis.trace.end))).to.deep.equal([
      [0, 0x3000, 1],
      [0x3000, 0x1000, 0],
      [0x4000, 0xffc000, 1],
    ]);
  });
});

it('without a WP pin, WPP is unknown until a status shows it', () => {
  const { analysis } = new Bench()
    .frame('06')
    .frame('05 00', { so: 'ff 1e' })
    .frame('05 00', { so: 'ff 0e' })
    .run({ part: AT25DL081 });
  const wpp = (frame) => after(analysis, frame).registers[0].bits.find(({ name }) => name === 'WPP');
  expect(bits([0, 1, 2].map(wpp))).to.equal('X10');
});
