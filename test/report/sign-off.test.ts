import { expect } from 'chai';
import { SignOffReport } from '../../src/report/sign-off/sign-off.ts';
import { HOSTILE_TEXT, LATE_BIT } from '../support/export-scenarios.ts';
import { play } from '../support/play.ts';

function reportOn(analysis, name = 'late.spi', settings = {}) {
  const report = new SignOffReport(settings);
  const pins = { cs: name, sck: 'SCK' };
  report.add({
    name,
    files: [name],
    format: 'VCD',
    pins,
    pinReasons: { cs: 'by name' },
    otherSelects: [name],
    analysis,
  });
  return new DOMParser().parseFromString(report.text(), 'text/html');
}

const cellsOf = (page, symbol) =>
  [...[...page.querySelectorAll('tr')].find((row) => row.cells[0].textContent === symbol).cells].map(
    (cell) => cell.textContent,
  );

describe('the sign-off report', () => {
  it('gives each limit with its source and margin, and marks those that are borrowed', () => {
    const page = reportOn(play(LATE_BIT));
    expect(page.querySelector('.verdict').textContent).to.match(
      /Fault found Data setup too short \(1 error\)/,
    );
    expect(cellsOf(page, 'tDS')).to.include.members([
      '≥ 2 ns',
      'borrowed from AT25DQ041',
      '1 ns',
      '-1 ns',
      '✕ Fail',
    ]);
    expect(cellsOf(page, 'tV')).to.deep.equal(['tV', 'Output valid', '≤ 5 ns', 'datasheet']);
  });

  it('leads with the four answers, and with whether the required ones pass', () => {
    const page = reportOn(play(LATE_BIT), 'late.spi', { require: ['hostTiming'] });
    expect(page.querySelector('.verdict + .answers').rows).to.have.length(4);
    expect(cellsOf(page, 'Host timing')).to.deep.equal(['Host timing', '✕ Fail', 'Breaks tDS.']);
    expect(page.querySelector('.required').textContent).to.include('✕ Not met by host-timing (fail)');
    expect(reportOn(play(LATE_BIT)).querySelector('.required')).to.equal(null);
  });

  it('has a picture that loads for each measured limit, and no link that leads nowhere', async () => {
    const page = reportOn(play(LATE_BIT));
    const links = [...page.querySelectorAll('a')];
    expect(links.map((link) => link.textContent)).to.include.members(['tDS', 'tDH', 'tCSH', 'fRDLF']);
    for (const link of links) {
      const image = new Image();
      image.src = page.querySelector(`${link.getAttribute('href')} img`).getAttribute('src');
      expect(image.src).to.match(/^data:/);
      await image.decode();
    }
  });

  it('names the frame that caused a finding', () => {
    const page = reportOn(play('write-enable\nunprotect 0\nwrite-enable\nwrite-disable\nprogram 0 "a"\n'));
    expect(page.querySelector('article').textContent).to.include('Cause: frame 3, Write Disable');
  });

  it("keeps the user's names as text", () => {
    const analysis = play(LATE_BIT);
    const part = { ...analysis.part, name: HOSTILE_TEXT };
    const page = reportOn({ ...analysis, part, trace: { ...analysis.trace, hostOnly: false } }, HOSTILE_TEXT);
    expect(page.querySelector('h2').textContent).to.equal(HOSTILE_TEXT);
    expect(page.querySelector('dl').textContent).to.include(`CS = ${HOSTILE_TEXT} (by name)`);
    expect(page.querySelector('script')).to.equal(null);
  });
});
