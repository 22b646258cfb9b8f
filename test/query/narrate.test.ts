import { expect } from 'chai';
import { narrate } from '../../src/analysis/query/narrate.ts';
import { analyze } from '../../src/engine/analyze.ts';
import { sliceSignal } from '../../src/signal/search.ts';
import { play } from '../support/play.ts';

// At the default 10 MHz, CS falls at 250 ns, clock N rises at 250 + 100 N ns, and it falls 50 ns later.
const READ = 'preload 0x000100 "Hi"\nread 0x000100 2';
const HELD = 'read-id 1, hold after 9 for 1 clocks';
const ERASE = 'write-enable\nunprotect 0\nwrite-enable\nerase-4k 0\nwait 100ms\nread-status';

// prettier-ignore
const SENTENCES = [
  [READ, 250, 'bit', 'CS falls: the chip is selected in mode 0, and waits for an opcode.'],
  [`mode 3\n${READ}`, 250, 'bit', 'CS falls: the chip is selected in mode 3, and waits for an opcode.'],
  [READ, 350, 'bit', 'SCK rises: the chip latches 0 from SI as bit 1 of 8 of the opcode.'],
  [READ, 400, 'edge', 'SCK falls: the chip latches nothing on this edge, so the host is free to change SI.'],
  [READ, 901, 'edge', 'SI goes to 1, 49 ns before the rise of clock 7.'],
  [READ, 1050, 'bit', 'SCK rises: the chip latches 1 from SI as bit 8 of 8 of the opcode, which makes 03h, Read Array.'],
  [READ, 2650, 'bit', 'SCK rises: the chip latches 1 from SI as A8, bit 16 of 24 of the address.'],
  [READ, 2650, 'byte', 'The chip has latched 01h as A15 to A8 of the address.'],
  [READ, 2660, 'bit', 'Frame 0 is in its address phase, after bit 16 of 24.'],
  [READ, 3450, 'bit', 'SCK rises: the chip latches 0 from SI as A0, bit 24 of 24 of the address, which makes 000100h.'],
  [READ, 3600, 'edge', 'SCK falls: the chip launches 1 on SO as bit 2 of 8 of data byte 1.'],
  [READ, 3605, 'edge', 'SO goes to 1, 45 ns before the rise of clock 34.'],
  [READ, 3650, 'bit', 'SCK rises: the host reads 1 from SO as bit 2 of 8 of data byte 1.'],
  [READ, 5050, 'byte', 'The host has read 69h as data byte 2, from address 000101h.'],
  [READ, 5150, 'frame', 'CS rises and ends frame 0, Read Array. The chip sent 2 bytes from 000100h.'],
  [`sampling rapids\n${READ}`, 3650, 'bit', 'SCK rises: the host waits for the next fall to read 1 from SO as bit 2 of 8 of data byte 1.'],
  [`board-delay 24ns\n${READ}`, 3650, 'bit', 'SCK rises: the bit reaches the host 3 ns after it samples, so it reads X as bit 2 of 8 of data byte 1.'],
  [`host-setup 46ns\n${READ}`, 3650, 'bit', 'SCK rises: the host gets 45 ns of setup where it needs 46 ns, so it reads X as bit 2 of 8 of data byte 1.'],
  ['fast-read 0 1', 3750, 'bit', 'SCK rises: dummy clock 3 gives the chip time to fetch the data.'],
  ['preload 0 "H"\ndual-read 0 1', 4350, 'bit', 'SCK rises: the host reads 01 from SO and SI as bits 1 and 2 of 8 of data byte 1.'],
  ['part generic\nquad-program 0 A5', 3550, 'bit', 'SCK rises: the chip latches 1010 from HOLD, WP, SO and SI as bits 1 to 4 of 8 of data byte 1.'],
  ['read-status, move si 6 +48ns', 850, 'bit', 'SCK rises: SI changed only 1 ns before, too late for tDS, so the chip latches X as bit 6 of 8 of the opcode.'],
  ['read-status, move si 7 -50.5ns', 850, 'bit', 'SCK rises: SI changes only 500 ps after, too soon for tDH, so the chip latches X as bit 6 of 8 of the opcode.'],
  ['read-status, move si 6 +48ns', 1050, 'byte', 'The chip has latched the opcode 00000X01, so the command is in doubt.'],
  [HELD, 1250, 'edge', 'HOLD falls: the chip pauses the frame, ignores SCK and SI, and lets go of SO.'],
  [HELD, 1350, 'edge', 'SCK rises, but the frame is on hold, so the chip does not count this clock.'],
  [HELD, 1450, 'edge', 'HOLD rises: the hold ends, and the frame goes on where it stopped.'],
  ['frame 9E 00', 1150, 'bit', 'SCK rises: the chip has turned this command away, and ignores every clock until CS rises.'],
  ['frame 06 0b1', 1150, 'bit', 'SCK rises: Write Enable needs no more bits, so this clock is an extra one.'],
  [ERASE, 9400, 'frame', 'CS rises and ends frame 3, Block Erase 4 KB. The chip began to erase the 4 KB block at 000000h.'],
  [ERASE, 1e6, 'frame', 'The chip is not selected, and is busy.'],
  [ERASE, 50_009_400, 'frame', 'Block Erase 4 KB from frame 3 ends 50 ms after it began, and the chip is ready.'],
];

describe('narration', () => {
  for (const [scenario, ns, size, sentence] of SENTENCES)
    it(sentence, () => expect(narrate(play(scenario), ns * 1000, size)).to.equal(sentence));

  it('says why a command is ignored', () => {
    expect(narrate(play('program 0 48'), 4_350_000, 'frame')).to.match(
      /^CS rises and ends frame 0\. .*Program \(02h\) needs WEL, but .* The chip ignored it\.$/,
    );
  });

  it('reads a captured SO, and claims nothing of a frame whose start is cut off', () => {
    const { trace } = play(`${READ}\nread 0x000100 1`);
    const pins = Object.fromEntries(
      Object.entries(trace.pins).map(([pin, signal]) => [pin, sliceSignal(signal, 1e6, trace.end)]),
    );
    const capture = analyze({ ...trace, pins, start: 1e6, hostOnly: false }, {});
    expect(capture.soSource).to.equal('captured');
    expect(narrate(capture, 2_650_000, 'bit')).to.equal(
      'SCK rises: the trace begins within this frame, so what the chip makes of it is not known.',
    );
    // The second frame starts at 5400 ns.
    expect(narrate(capture, 9_400_000, 'bit')).to.equal(
      'SCK rises: the host reads 0 from SO as bit 8 of 8 of data byte 1, which makes 48h.',
    );
  });
});
