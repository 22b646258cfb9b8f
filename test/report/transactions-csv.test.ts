import { expect } from 'chai';
import { GENERIC } from '../../src/parts/generic.ts';
import { transactionsCsv } from '../../src/report/transactions-csv.ts';
import { benchOf } from '../support/conversation.ts';

const capture = (frames, options = { part: GENERIC }) =>
  benchOf(frames).run({ state: 'unknown', ...options }).analysis;

describe('the transactions as CSV', () => {
  const rowOf = (analysis) => [...transactionsCsv(analysis, [0])].join('').split('\r\n')[1];

  it('keeps hex from looking like a number', () => {
    expect(rowOf(capture(['03 00 00 12 > 1e 10']))).to.match(
      /^0,1000000,5900000,48,0x03,Read Array,0x000012,2,0x1E10,done,false,,/,
    );
  });

  it("keeps a part file's names from being formulas", () => {
    for (const [name, cell] of [
      ['=1+1', "'=1+1"],
      ['@A1', "'@A1"],
      [' -2', "' -2"],
      ['a;+"b",c', `"a;'+""b"",c"`],
    ]) {
      const part = { ...GENERIC, commands: GENERIC.commands.map((command) => ({ ...command, name })) };
      expect(rowOf(capture(['06'], { part }))).to.include(`,0x06,${cell},,0,,`);
    }
  });
});
