import { expect } from 'chai';
import fc from 'fast-check';
import { readLimitFile, writeLimitFile } from '../../src/parts/limit-file.ts';
import { parseLimitOverrides } from '../../src/parts/limits.ts';
import { InputError } from '../../src/signal/input-error.ts';

const file = (limits: string, version = 1) =>
  `{ "format": "spiscope-limits", "version": ${version}, "limits": ${limits} }`;

describe('a limit file', () => {
  it('of version 1 opens whole, comments and all', () => {
    expect(readLimitFile(`\uFEFF// ours\r\n${file('{ "tcsh": "30 ns", "fRDDO": "50MHz", }')}`)).to.eql({
      tCSH: { ps: 30_000, source: 'user' },
      fRDDO: { ps: 20_000, hertz: 50e6, source: 'user' },
    });
  });

  it('skips no key without a word', () => {
    for (const key of ['__proto__', 'constructor'])
      expect(() => readLimitFile(file(`{ "${key}": "3ns" }`))).to.throw(
        InputError,
        `${key} is not a known key`,
      );
  });

  it('keeps every digit', () => {
    fc.assert(
      fc.property(
        fc.integer({ min: 1, max: 2e13 }),
        fc.integer({ min: 1, max: 2e8 }),
        fc.integer({ min: 1, max: 1e6 }),
        (ps, hertz, period) => {
          const limits = parseLimitOverrides([`tCHPE=${ps}ps`, `fMAX=${hertz}Hz`, `fCLK=${period}ps`]);
          expect(readLimitFile(writeLimitFile(limits))).to.eql(limits);
        },
      ),
      { seed: 5 },
    );
  });

  const refusals = [
    ['{\n  "format" "x" }', /line 2, column 12: not valid JSON \(colon expected\)/],
    ['[]', /"format": "spiscope-limits"/],
    [file('{}', 2), /version 2.*Update/],
    [file('{ "tCSH": 30 }'), /limits\.tCSH: write the value in quotes/],
    [file('{ "tXY": "1ns" }'), /"tXY" is not a limit/],
    [file('{}, "limit": {}'), /limit is not a known key/],
    ['['.repeat(100_000), /nested deeper/],
  ] as const;
  for (const [text, message] of refusals) {
    it(`is refused with ${message}`, () => expect(() => readLimitFile(text)).to.throw(InputError, message));
  }
});
