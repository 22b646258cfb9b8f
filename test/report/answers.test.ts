import { expect } from 'chai';
import { FrameFlag } from '../../src/analysis/analysis.ts';
import { headlineOf, headlineText } from '../../src/report/answers/headline.ts';
import { reasonsOf, reasonText } from '../../src/report/answers/reasons.ts';
import { answerLines } from '../../src/report/terminal-answers.ts';
import { frameLines } from '../../src/report/terminal-frames.ts';
import { CLEAN_READ, LATE_BIT } from '../support/export-scenarios.ts';
import { play } from '../support/play.ts';

const clean = play(CLEAN_READ);
const answering = (answers, more = {}) => ({ ...clean, answers: { ...clean.answers, ...answers }, ...more });
const said = (analysis) => [headlineOf(analysis).mark, headlineText(headlineOf(analysis))];
const why = (analysis, topic) => reasonsOf(analysis)[topic].map(reasonText).join(' ');

describe('the headline', () => {
  it('names the first fault or warning', () => {
    expect(said(play(LATE_BIT))).to.eql(['fail', 'Fault found: Data setup too short (1 error)']);
    expect(said(play('frame 9E 00'))).to.eql(['warning', '1 warning to look at: Unknown opcode']);
  });

  it('passes a trace whose protocol is proven, and names the timing that is not', () => {
    expect(said(clean)).to.eql(['pass', 'No fault found']);
    expect(said(answering({ hostTiming: 'inconclusive', flashTiming: 'inconclusive' }))).to.eql([
      'pass',
      'No fault found (host timing and flash timing not proven)',
    ]);
  });

  it('gives no tick to a trace that is empty, not understood, not proven or not of a flash', () => {
    expect(
      [
        play('wait 1us'),
        answering({ protocol: 'unmeasured' }),
        answering({ protocol: 'inconclusive' }),
        answering({ protocol: 'unmeasured', capture: 'not-a-flash' }),
      ].map(said),
    ).to.eql([
      ['unmeasured', 'Nothing to judge (no frames)'],
      ['unmeasured', 'Nothing to judge (no command was understood)'],
      ['inconclusive', 'No fault found, but the protocol is not proven'],
      ['warning', 'Not a flash (its commands are not judged)'],
    ]);
  });
});

describe('the reasons for an answer', () => {
  it('count the borrowed limits behind a pass', () => {
    expect(why(clean, 'hostTiming')).to.match(/^Meets \d+ limits \(\d+ borrowed from a related part\)\.$/);
  });

  it('ask for limits, and not for a faster analyzer, where the part has none', () => {
    expect(why(play(`part generic\n${CLEAN_READ}`), 'hostTiming')).to.match(
      /^No limit is known for \d+ parameters\. Choose the part, or give its limits\.$/,
    );
  });

  it('name the frame of an open question once', () => {
    const openQuestions = [
      { text: 'The write in frame 1 is open.', transaction: 1 },
      { text: 'Frame 12 is open.', transaction: 1 },
    ];
    expect(why(answering({ protocol: 'inconclusive' }, { openQuestions }), 'protocol')).to.equal(
      'The write in frame 1 is open. Frame 12 is open. See frame 1.',
    );
  });

  it("fit the terminal's width, with control characters spelt out", () => {
    const openQuestions = [{ text: `\x1b[2J ${'word '.repeat(30)}`, transaction: null }];
    const lines = answerLines(answering({ protocol: 'inconclusive' }, { openQuestions }), {
      width: 60,
      paint: (_, text) => text,
    });
    expect(Math.max(...lines.map(({ length }) => length))).to.be.at.most(60);
    expect(lines.join('')).to.include('\\u001b[2J').and.not.include('\x1b');
  });
});

describe('the frames in the terminal', () => {
  const long = () => play('repeat 30\nread-status\nend\nframe C7\nframe C7');

  it('do not count a doubtful frame as the command that it reads as', () => {
    const analysis = long();
    analysis.transactions.flags.fill(FrameFlag.Doubtful, 29);
    expect(frameLines(analysis)).to.eql(['29  05h  Read Status Register', ' 3  ?    Doubtful decode']);
  });

  it('show what the host sent after an unknown opcode', () => {
    expect(frameLines(play('frame 9E 12 34'))[0]).to.match(/Unknown opcode.* SI 12 34$/);
  });

  it('are bytes, and no commands, for another kind of device', () => {
    const lines = frameLines({ ...long(), answers: { ...clean.answers, capture: 'not-a-flash' } });
    expect(lines[0]).to.match(/16 clocks +SI 05 00$/);
    expect(lines.at(-1)).to.equal('and 8 more frames');
  });
});
