import { expect } from 'chai';
import fc from 'fast-check';
import { filterTransactions } from '../../src/analysis/query/filter.ts';
import { parseFilter, termValue, withTerm } from '../../src/analysis/query/filter-syntax.ts';
import { readTransaction } from '../../src/analysis/query/transactions.ts';
import { InputError } from '../../src/signal/input-error.ts';
import { play } from '../support/play.ts';

const search = (analysis, text) => [...filterTransactions(analysis, parseFilter(text))];
const hex = (value, digits = 2) => value.toString(16).padStart(digits, '0');

describe('the transaction filter', () => {
  const analysis = play(`write-enable
unprotect 0
write-enable
program 0x0001FE "Hi, y"
wait 5ms
read 0x0001FE 2
erase-4k 0x001234
frame EE
read 0x1FFFFF 2`);

  for (const [text, frames] of [
    ['', [0, 1, 2, 3, 4, 5, 6, 7]],
    ['addr: ', [0, 1, 2, 3, 4, 5, 6, 7]],
    ['06', [0, 2]],
    ['cmd:0x02,EEh', [3, 6]],
    ['READ', [4, 7]],
    ['cmd:"write en"', [0, 2]],
    ['erase-4k', [5]],
    ['cmd:unknown', [6]],
    ['ignored', [5, 6]],
    ['-outcome:done -erase', [6]],
    ['1FF', [3, 4]],
    // The program wraps to the start of its page, and the read past the end of the array.
    ['addr:102', [3]],
    ['addr:103-1FD', []],
    ['addr:200', []],
    ['addr:0', [1, 7]],
    ['addr:FFFFF', [7]],
    ['addr:1FFFFFh', [7]],
    ['addr:0x1000..0x1001', [5]],
    ['addr:2000', []],
    ['data:4869', [3, 4]],
    ['"i, y"', [3]],
    ['data:"Hi read', []],
    ['data:"Hi" read', [4]],
    ['data:7948', []],
  ]) {
    it(`finds ${JSON.stringify(frames)} for '${text}'`, () =>
      expect(search(analysis, text)).to.deep.equal(frames));
  }

  it('names what it cannot read', () => {
    for (const bad of [
      'addr:xyz',
      'addr:20-10',
      'data:123',
      'data:Hello',
      'outcome:fine',
      'size:4',
      'constructor:1',
    ])
      expect(() => parseFilter(bad), bad).to.throw(InputError, bad.split(':')[0]);
  });

  it('lets a menu replace its own term and no other', () => {
    expect(withTerm('command:03 -cmd:05 data:"cmd:a b', 'cmd', '06h')).to.equal(
      'cmd:06h -cmd:05 data:"cmd:a b',
    );
    expect(withTerm('outcome:done erase', 'outcome', '')).to.equal('erase');
    expect(termValue('-cmd:05 CMD:03,0B', 'cmd')).to.equal('03,0B');
  });

  it('equals a naive filter that lists every address of every frame', () => {
    const address = fc.oneof(fc.nat(0x220), fc.integer({ min: 0xffff8, max: 0x100108 }));
    const bytes = fc.array(fc.constantFrom(0, 0x11, 0xff), { minLength: 1, maxLength: 12 });
    const line = fc.oneof(
      fc.constantFrom('write-enable', 'read-status', 'wait 1s', 'frame 06 0b1'),
      fc.tuple(address, fc.integer({ min: 1, max: 20 })).map(([at, count]) => `read 0x${hex(at)} ${count}`),
      fc
        .tuple(address, bytes)
        .map(([at, data]) => `program 0x${hex(at)} ${data.map((one) => hex(one)).join(' ')}`),
      address.map((at) => `erase-4k 0x${hex(at)}`),
    );
    const covered = ({ opcode, address, data }) => {
      if (address === null) return [];
      const steps = Array.from({ length: opcode === 0x20 ? 4096 : data.length }, (_, i) => i);
      if (opcode === 3)
        return steps.flatMap((i) => [(address + i) % 2 ** 20, ...(address >> 20 ? [address + i] : [])]);
      const mask = opcode === 2 ? 0xff : 0xfff;
      return steps.map((i) => (address & ~mask) | ((address + i) & mask)).flatMap((at) => [at, at % 2 ** 20]);
    };
    const term = fc.oneof(
      fc.constantFrom(2, 3, 5, 6, 0x20).map((opcode) => [`cmd:${hex(opcode)}h`, (t) => t.opcode === opcode]),
      fc
        .constantFrom('done', 'ignored', 'aborted')
        .map((name) => [`outcome:${name}`, (t) => t.outcome === name]),
      fc
        .tuple(address, fc.nat(40))
        .map(([from, more]) => [
          `addr:${hex(from)}-${hex(from + more)}`,
          (t) => covered(t).some((at) => at >= from && at <= from + more),
        ]),
      bytes
        .map((all) => all.slice(0, 2))
        .map((some) => [
          `data:${some.map((one) => hex(one)).join('')}`,
          (t) => `,${t.data},`.includes(`,${some},`),
        ]),
    );
    const filter = fc.array(fc.tuple(fc.boolean(), term), { minLength: 1, maxLength: 2 });
    fc.assert(
      fc.property(
        fc.array(line, { minLength: 8, maxLength: 16 }),
        fc.array(filter, { minLength: 10 }),
        (lines, filters) => {
          const played = play(['write-enable', 'write-status 00', 'wait 1ms', ...lines].join('\n'));
          const all = Array.from({ length: played.transactions.count }, (_, i) => readTransaction(played, i));
          for (const terms of filters) {
            const text = terms.map(([not, [words]]) => (not ? '-' : '') + words).join(' ');
            const naive = all.filter((t) => terms.every(([not, [, holds]]) => holds(t) !== not));
            expect(search(played, text), text).to.deep.equal(naive.map(({ index }) => index));
          }
        },
      ),
      { seed: 5, numRuns: 40 },
    );
  });
});
