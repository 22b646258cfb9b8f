import { expect } from 'chai';
import { explainTransaction } from '../../../src/analysis/query/explain.ts';
import { compileScenario } from '../../../src/host/compile.ts';
import { resultOf } from '../../support/bench.ts';

/** Plays a scenario in which `;` also ends a line. */
export function play(text, overrides = {}) {
  const { trace, options } = compileScenario(text.replaceAll(';', '\n'), overrides);
  return resultOf(trace, options);
}

export const hex = (value, digits = 2) => value.toString(16).padStart(digits, '0');

/** The data of the last `count` frames. */
export function replies(text, count = 1, overrides = {}) {
  const { frames } = play(text, overrides);
  return frames
    .slice(-count)
    .map(({ data }) => data)
    .join(' ');
}

/** Outlasts every self-timed operation. */
export const SETTLE = 'wait 20s';
/** A command that needs WEL, from its Write Enable to its end. */
export const write = (command) => `write-enable; ${command}; ${SETTLE}`;
export const UNPROTECTED = write('write-status 00');
export const RSTE_AND_SLE = write('write-status-2 18');
export const READY = `${UNPROTECTED}; ${RSTE_AND_SLE}`;
/** These act on sector 2 and sector 3. */
export const ERASING = 'write-enable; erase-64k 0x020000; wait 100us';
export const PROGRAMMING = 'write-enable; program 0x030000 12 34; wait 100us';
export const SUSPEND = 'suspend; wait 50us';

/** A whole frame of each of the 30 opcodes. Addresses lie in sector 1. */
export const FRAMES = {
  '1B': 'frame 1B 01 00 00 dummy 16 receive 2',
  '0B': 'frame 0B 01 00 00 dummy 8 receive 2',
  '03': 'frame 03 01 00 00 receive 2',
  '3B': 'frame 3B 01 00 00 dummy 8 dual receive 2',
  '20': 'frame 20 01 00 00',
  '52': 'frame 52 01 00 00',
  D8: 'frame D8 01 00 00',
  '60': 'frame 60',
  C7: 'frame C7',
  '02': 'frame 02 01 00 00 42',
  A2: 'frame A2 01 00 00 dual 42',
  B0: 'frame B0',
  D0: 'frame D0',
  '06': 'frame 06',
  '04': 'frame 04',
  '36': 'frame 36 01 00 00',
  '39': 'frame 39 01 00 00',
  '3C': 'frame 3C 01 00 00 receive 2',
  '33': 'frame 33 01 00 00 D0',
  '34': 'frame 34 55 AA 40 D0',
  '35': 'frame 35 01 00 00 receive 2',
  '9B': 'frame 9B 00 00 00 42',
  '77': 'frame 77 00 00 3F dummy 16 receive 2',
  '05': 'frame 05 receive 4',
  '01': 'frame 01 7F',
  '31': 'frame 31 00',
  F0: 'frame F0 D0',
  '9F': 'frame 9F receive 5',
  B9: 'frame B9',
  AB: 'frame AB',
};

export const welOf = (status) => (parseInt(status.slice(0, 2), 16) >> 1) & 1;

/** The only error is `rule`, in the frame at `index`, and it leads back to the latest frame with the opcode `cause`. */
export function expectRefusal(result, index, rule, cause?) {
  const frame = result.frames.at(index);
  expect(frame.outcome).to.be.oneOf(['ignored', 'aborted']);
  expect(result.errors).to.eql([rule]);
  expect(result.finding(rule).transaction).to.equal(frame.index);
  const earlier = result.frames.slice(0, frame.index).filter(({ opcode }) => opcode === cause);
  const expected = cause === undefined ? null : earlier.at(-1).index;
  expect([frame.cause, result.finding(rule).cause]).to.eql([expected, expected]);
  if (expected === null) return;
  expect(explainTransaction(result.analysis, frame.index)).to.include(
    `(${hex(cause).toUpperCase()}h) in frame ${expected}`,
  );
}
