import { expect } from 'chai';
import { compileScenario } from '../../src/host/compile.ts';
import { edges, pinsOf, timesOf } from './support.ts';

// At the default 10 MHz: CS falls at 250 ns, and SCK rises at 350, 450 and 550 ns.
const FRAME = 'frame 0b101';

function itGives(text, expected) {
  it(text.replaceAll('\n', ' / '), () => {
    for (const [pin, list] of Object.entries(expected)) expect(edges(text, pin), pin).to.equal(list);
  });
}

describe('host timing', () => {
  itGives(FRAME, {
    cs: '250:0 650:1',
    sck: '350:1 400:0 450:1 500:0 550:1 600:0',
    si: '301:1 401:0 501:1',
    so: '',
    hold: '',
    wp: '',
  });
  itGives(`clock 100MHz\n${FRAME}`, { cs: '250:0 290:1', sck: '260:1 265:0 270:1 275:0 280:1 285:0' });
  itGives(`clock 1 MHz\nframe 0b1`, { cs: '1000:0 3000:1', sck: '2000:1 2500:0' });
  itGives(`duty 30%\n${FRAME}`, { sck: '350:1 380:0 450:1 480:0 550:1 580:0', si: '281:1 381:0 481:1' });
  itGives(`mode 3\n${FRAME}`, { sck: '300:0 350:1 400:0 450:1 500:0 550:1', si: '301:1 401:0 501:1' });
  itGives(`mode 1\n${FRAME}`, { sck: '350:1 400:0 450:1 500:0 550:1 600:0', si: '351:1 451:0 551:1' });
  itGives(`mode 2\n${FRAME}`, { sck: '300:0 350:1 400:0 450:1 500:0 550:1', si: '251:1 351:0 451:1' });
  itGives(`sampling rapids\nsi-delay 2ns\n${FRAME}`, { si: '252:1 352:0 452:1' });
  itGives(`si-delay 48.5ns\n${FRAME}`, { si: '348.5:1 448.5:0 548.5:1' });
  itGives('cs-setup 5ns\ncs-hold 7ns\nframe 0b1', { cs: '250:0 262:1', sck: '255:1 305:0', si: '206:1' });
  itGives('mode 3\ncs-setup 5ns\nframe 0b1', { cs: '250:0 355:1', sck: '205:0 255:1' });
  itGives('mode 3\ncs-setup 5ns\ncs-gap 20ns\nframe 0b1', { cs: '20:0 125:1', sck: '10:0 25:1', si: '10:1' });
  itGives('cs-gap 30ns\nframe 0b1\nframe 0b1', { cs: '30:0 230:1 260:0 460:1' });
  itGives('cs-gap 10ns\ncs-setup 5ns\ncs-hold 5ns\nframe 0b1\nframe 0b1', { cs: '10:0 20:1 110:0 120:1' });
  itGives('cs-setup 5ns\ncs-setup auto\nframe 0b1', { sck: '350:1 400:0' });
  itGives('frame 0b1, clock 100MHz\nframe 0b1', { cs: '250:0 270:1 520:0 720:1' });
  itGives('frame 0b1\nmode 3\nframe 0b1', { sck: '350:1 400:0 575:1 750:0 800:1' });
  itGives('frame 0b1\nwait 15ns\nwait 5ns\nframe 0b1', { cs: '250:0 450:1 470:0 670:1' });
  itGives('repeat 2\n repeat 0\n  read-id\n end\n frame\nend', { cs: '250:0 450:1 700:0 900:1', sck: '' });
  itGives('frame 0b1\nwait 3ns\nclocks 2\nwait 4ns\nframe 0b1', {
    cs: '250:0 450:1 557:0 757:1',
    sck: '350:1 400:0 453:1 503:0 553:1 603:0 657:1 707:0',
  });

  it('gives 85 MHz periods of 11764 or 11765 ps, with no drift', () => {
    const rises = timesOf(pinsOf('clock 85MHz\nframe 00*1063').sck, 1);
    expect([...new Set(rises.slice(1).map((time, i) => time - rises[i]))].sort()).to.eql([11764, 11765]);
    expect(rises[8500] - rises[0]).to.equal(100e6);
  });

  it('maps each frame to its line', () => {
    const { frames, trace } = compileScenario('# two\nframe 0b1\nclocks 1\nframe 0b1, move cs fall -1ns');
    expect([[...frames.start], [...frames.end], [...frames.line]]).to.eql([
      [250e3, 949e3],
      [450e3, 1150e3],
      [2, 4],
    ]);
    expect(trace).to.deep.include({
      start: 0,
      end: 1400e3,
      hostOnly: true,
      resolution: { ps: 0, source: 'scenario' },
    });
  });

  it('records at a sample rate', () => {
    const text = `sample-rate 25MS/s\n${FRAME}`;
    expect(edges(text, 'sck')).to.equal('360:1 400:0 480:1 520:0 560:1 600:0');
    const { trace, frames } = compileScenario(text);
    expect([trace.resolution.ps, frames.start[0], frames.end[0]]).to.eql([40e3, 280e3, 680e3]);
  });
});

describe('HOLD, WP and pauses', () => {
  itGives('frame 0b10, pause after 1 for 1us', { sck: '350:1 400:0 1450:1 1500:0' });
  itGives('mode 3\nframe 0b10, pause after 1 for 1us', { sck: '300:0 350:1 1400:0 1450:1' });
  itGives('frame 0b10, hold after 1 for 30ns', { hold: '450:0 480:1', sck: '350:1 400:0 580:1 630:0' });
  itGives('frame 0b10, hold after 1 for 1 clock', {
    hold: '450:0 650:1',
    sck: '350:1 400:0 550:1 600:0 750:1 800:0',
  });
  itGives('frame 0b10, hold during 1 for 1 clock', {
    hold: '375:0 475:1',
    sck: '350:1 400:0 450:1 500:0 550:1 600:0',
  });
  itGives('frame 0b1, hold after 0 for 30ns', { hold: '350:0 380:1', sck: '480:1 530:0' });
  itGives('frame 0b1, hold after 1 for 30ns', { hold: '450:0 480:1', cs: '250:0 580:1' });
  itGives('frame 0b1, hold low after 1\nhold high', { hold: '425:0 700:1', cs: '250:0 450:1' });
  itGives('frame 0b10, wp high after 2, wp low during 1', { wp: '375:0 525:1' });
  itGives('wp low\nframe 0b1\nwp high\nwait 20ns\nframe 0b1', { wp: '700:1', cs: '250:0 450:1 720:0 920:1' });
});

describe('moving one edge', () => {
  itGives(`${FRAME}, move cs fall +97ns, move cs rise -2ns`, { cs: '347:0 648:1', si: '301:1 401:0 501:1' });
  itGives(`${FRAME}, move sck rise 2 -3ns, move sck fall 3 +500ps`, {
    sck: '350:1 400:0 447:1 500:0 550:1 600.5:0',
  });
  itGives('mode 3\nframe 0b1, move sck fall 1 +1ns', { sck: '301:0 350:1' });
  itGives('frame 0b1\nframe 0b1, mode 3, move sck rise 0 +1ns', { sck: '350:1 400:0 576:1 750:0 800:1' });
  itGives(`${FRAME}, move si 2 +48ns`, { si: '301:1 449:0 501:1' });
  itGives('frame dual 0b10, move so 1 +1ns, move so 2 -2ns', { so: '302:1 468:z' });
  itGives('frame 0b1, hold after 1 for 1 clock, move hold rise 1 -9ns, move sck rise 1.1 +2ns', {
    hold: '450:0 641:1',
    sck: '350:1 400:0 552:1 600:0',
  });
  itGives('frame 0b1, wp low after 1, move wp 1 +5ns\nwp high, move -50ns', { wp: '430:0 650:1' });
});
