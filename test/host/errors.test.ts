import { expect } from 'chai';
import { InputError } from '../../src/signal/input-error.ts';
import { errorOf } from './support.ts';

describe('scenario errors', () => {
  // The brackets mark the text that the error must point at.
  for (const [marked, message] of [
    ['  [raed] 0 4', 'Did you mean "read"?'],
    ['[erase] 0', 'Did you mean "erase-4k"?'],
    ['[9F] 00', 'Did you mean "frame 9F"?'],
    ['[constructor]', 'not a command'],
    ['[quad-read] 0', 'The AT25DL081 has no command'],
    ['[read]', 'Expected an address'],
    ['read [100] 4', '0x100 or 100h'],
    ['read [0x10000000]', '0xFFFFFF'],
    ['read 0 4, [mvoe] si 1 +1ns', 'Did you mean "move"?'],
    ['program [0]', 'Expected data'],
    ['program 0 48 [123]', 'Expected data'],
    ['program 0 ["open # still text]', 'no closing quote'],
    ['program 0 ["\\q"]', 'not an escape'],
    ['frame dual [0b101]', '2 at a time'],
    [`wake, move si [${'9'.repeat(400)}] +1ns`, 'the number of a clock'],
    ['clock [50]', 'such as 50MHz'],
    ['wait [-1ms]', 'Expected a time'],
    ['wait 1ms [2ms]', 'the end of the line'],
    ['mode [4]', '0, 1, 2 or 3'],
    ['duty [100%]', '99%'],
    ['sampling [rapid]', 'Did you mean "rapids"?'],
    ['part [w25]', 'spiscope parts'],
    ['limit [tFOO] 1ns', 'is not a limit'],
    ['limit tCSH [30]', 'with its unit'],
    ['wake\n[limit] tCSH 30ns', 'at the top'],
    ['preload 0 00\nlimit tDS 1ns\n[part] generic', 'at the top'],
    ['[wp high, move +1ns]', 'no edge to move'],
    ['wake\n[spiscope] 1', 'first line'],
    ['# new\n[spiscope 3]\nnew words', 'version 2'],
    ['[repeat 2]\nwake', 'no "end"'],
    ['repeat [x]\nend', 'number of times'],
    ['[end]', 'no repeat'],
    ['wake, [cut 9]', 'this frame has 8'],
    ['wake, [hold after 9] for 1us', 'this frame has 8'],
    ['wake, [pause after 8] for 1us', 'cs-hold'],
    ['wake, pause after 2 for 1us, [hold after 2] for 1us', 'already'],
    ['wake, [mode-byte] 00', 'no mode byte'],
    ['frame quad 00, [wp low after 1]', 'quad'],
    ['preload 0xFFFFF 00 [01]', '0FFFFFh'],
    ['preload 0 [XX]', 'whole bytes'],
    ['frame 0b11, [move si 2 +1ns]', 'SI does not change at clock 2'],
    ['frame 0b11, [move sck rise 3 +1ns]', 'SCK does not rise at clock 3'],
    ['frame 0b11, [move sck rise 1 +53ns]', '3 ns past the next edge of SCK'],
    ['frame 0b1, [move cs rise +250ns]\nwake', 'onto the next edge of CS'],
    ['wake\nwake, [move cs fall -251ns]', '1 ns past the previous edge of CS'],
    ['wake, [move cs fall -1us]', 'before the scenario starts'],
    ['wake, hold after 1 for 1us, [move hold 1 +1ns]', '"rise" or "fall"'],
    ['[read 0 2000000]', 'The limit is 10,000,000'],
    ['[repeat 100000]\nrepeat 100000\nend\nend', 'The limit is 500,000'],
    ['[wake, hold after 1 for 99999999999 clocks]', 'The limit is 10,000,000'],
    ['[repeat 10]\nwait 1000s\nend', '2.5 hours'],
    ['[repeat 100]\npreload 0 FF*1000000\nend', '100,000,000 preloaded bytes'],
    ['clock 1Hz\n[read 0 2000]', '2.5 hours'],
  ]) {
    it(JSON.stringify(marked), () => {
      const before = marked.slice(0, marked.indexOf('[')).split('\n');
      const [line, column] = [before.length, before.at(-1)!.length + 1];
      const error = errorOf(marked.replace(/[[\]]/g, ''));
      expect(error.problems).to.have.length(1);
      expect(error.problems[0]).to.include({
        line,
        column,
        length: marked.indexOf(']') - marked.indexOf('[') - 1,
      });
      expect(error.message)
        .to.include(message)
        .and.match(new RegExp(`^line ${line}, column ${column}: `));
    });
  }

  it('lists every bad line, as an InputError', () => {
    const error = errorOf('repeat 2\r\nclock\r\nwake\r\nwait x');
    expect(error).to.be.instanceOf(InputError);
    expect(error.problems.map(({ line }) => line)).to.eql([1, 2, 4]);
  });

  it('refuses the preload that passes 64 MiB in all', () => {
    // 67 of them are 67,000,000 bytes, and 64 MiB are 67,108,864.
    const { problems } = errorOf('preload 0 FF*1000000\n'.repeat(69));
    expect(problems.map(({ line }) => line)).to.eql([68, 69]);
  });

  it('repeats no control character', () => {
    for (const text of ['\x1b[2J', 'part \x1b[2J', 'wait \x1b[2J'])
      expect(errorOf(text).message).not.to.include('\x1b');
  });
});
