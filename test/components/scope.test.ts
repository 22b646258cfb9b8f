import { resetMouse, sendKeys, sendMouse, setViewport } from '@web/test-runner-commands';
import { expect } from 'chai';
import { button, centreOf, click, nextFrame, press, textOf, until } from '../support/page.ts';
import '../../components/scope/scope.ts';
import { dumpOf, OPEN_WRITE } from '../support/conversation.ts';
import { writeEnableVcd } from '../support/write-enable-vcd.ts';

const SHORT_GAP = 'cs-gap 100ns\nread-id\nread-id';
const page = document.createElement('div');
const inside = (scope, selector) => scope.shadowRoot.querySelector(selector);
const urlOf = (text) => URL.createObjectURL(new Blob([text]));
const lengthOf = ({ waveform: { view } }) => view.end - view.start;
const next = (scope, name) =>
  new Promise((resolve) => scope.addEventListener(name, ({ detail }) => resolve(detail), { once: true }));

function put(markup) {
  page.innerHTML = markup;
  return [...page.querySelectorAll('spi-scope')];
}

async function mount(markup) {
  const scopes = put(markup);
  await Promise.all(scopes.map((scope) => next(scope, 'spi-load')));
  await nextFrame();
  return scopes;
}

describe('<spi-scope>', () => {
  before(() => setViewport({ width: 900, height: 1400 }));
  beforeEach(() => document.body.append(page));
  afterEach(async () => {
    page.replaceChildren();
    await resetMouse();
  });

  it('runs twenty scenarios apart, with one worker and no storage', async () => {
    const RealWorker = Worker;
    let workers = 0;
    window.Worker = new Proxy(RealWorker, { construct: (_, args) => (workers++, new RealWorker(...args)) });
    const gaps = Array.from({ length: 20 }, (_, i) => 91 + i);
    const scopes = await mount(
      gaps.map((ns) => `<spi-scope limits="tCSH=${ns}ns">${SHORT_GAP}</spi-scope>`).join(''),
    );
    window.Worker = RealWorker;
    expect(scopes.map(({ report }) => report.verdict)).to.deep.equal(
      gaps.map((ns) => (ns > 100 ? 'fail' : 'pass')),
    );
    expect(scopes[19].report.findings[0]).to.include({
      rule: 'tCSH',
      measuredPs: 1e5,
      limitPs: 11e4,
      source: 'user',
    });
    expect(textOf(inside(scopes[19], '.verdict'))).to.contain('1 user limit');
    expect([workers, localStorage.length]).to.deep.equal([1, 0]);
  });

  it('dedents a script, and follows its content, its attributes and its property', async () => {
    const [scope] = await mount(
      '<spi-scope>Needs scripts.<script type="text/spiscope">\n\n    repeat 2\n      read-id\n    end\n  </script></spi-scope>',
    );
    expect(scope.scenario).to.equal('repeat 2\n  read-id\nend');
    expect(textOf(inside(scope, 'summary'))).to.contain('borrowed from a related part');
    scope.setAttribute('part', 'w25q80dv');
    expect(await next(scope, 'spi-load')).to.include({ schema: 1, part: 'w25q80dv' });
    scope.textContent = 'program 0 00';
    expect((await next(scope, 'spi-load')).verdict).to.equal('fail');
    scope.scenario = 'write-enable';
    await next(scope, 'spi-load');
    expect(scope.report.verdict).to.equal('pass');
    expect(scope.report.pins).to.include({ cs: 'CS', sck: 'SCK' });
  });

  it('opens a capture and a scenario by URL', async () => {
    const [capture, scenario] = await mount(
      `<spi-scope editable src="${urlOf(writeEnableVcd())}" resolution="500MS/s"></spi-scope>
       <spi-scope editable src="${urlOf('spiscope 1\nread-id')}"></spi-scope>`,
    );
    expect(capture.report).to.include({ resolutionPs: 2000, resolutionSource: 'user' });
    expect(inside(capture, 'textarea')).to.equal(null);
    expect(inside(scenario, 'textarea').value).to.equal('spiscope 1\nread-id');
    capture.pins = 'cs=nothing,sck=none';
    expect((await next(capture, 'spi-error')).message).to.contain('nothing');
    expect(capture.report).to.equal(undefined);
  });

  it('starts a capture in the modes of its state attribute', async () => {
    const scopes = await mount(
      ['power-up', 'power-up, asleep']
        .map((state) => `<spi-scope src="${urlOf(writeEnableVcd())}" state="${state}"></spi-scope>`)
        .join(''),
    );
    const isIgnored = ({ report }) => report.findings.some(({ rule }) => rule === 'powered-down');
    expect(scopes.map(isIgnored)).to.deep.equal([false, true]);
  });

  it('runs what is typed, gives a mistake no verdict, and resets', async () => {
    const [scope] = await mount('<spi-scope editable>read-id</spi-scope>');
    const heard = [];
    page.onkeydown = ({ key }) => heard.push(key);
    await click(inside(scope, 'textarea'));
    await press('End', 'Enter');
    await sendKeys({ type: 'program 0 00' });
    await until(() => scope.report?.verdict === 'fail');
    page.onkeydown = null;
    expect(heard).to.deep.equal([]);
    const error = next(scope, 'spi-error');
    await sendKeys({ type: 'q' });
    expect(await error).to.include({ line: 2, column: 11 });
    expect(textOf(inside(scope, '.verdict'))).to.equal('No verdict');
    await click(button('Reset'));
    await until(() => scope.report?.verdict === 'pass');
    expect(inside(scope, 'textarea').value).to.equal('read-id');
  });

  for (const [attributes, text, message] of [
    ['', '', 'nothing to show'],
    ['', '"&lt;b>"', 'Line 1, column 1'],
    ['part="x"', 'read-id', 'no part "x"'],
    ['limits="tDS=2"', 'read-id', 'The limits attribute: tDS needs a time'],
    ['state="unknown"', 'read-id', 'The state attribute is for captures'],
    ['glitch-filter="on"', 'read-id', 'The glitch-filter attribute is for captures'],
    [`src="${urlOf('x')}" glitch-filter="yes"`, '', 'The glitch-filter attribute: write auto, on or off'],
    ['view="2us..1us"', 'read-id', 'The view attribute: write all'],
    ['view="transaction 1"', 'read-id', 'no transaction 1'],
    ['src="/not-there.vcd"', '', 'answered 404'],
    [`src="${urlOf('x')}" state="qpi,awake"`, '', 'The state attribute: "awake" is not a start state'],
    [`src="${urlOf('x')}" threshold="1"`, '', 'The threshold attribute: write a voltage'],
    [`src="${urlOf('x')}" pins="clk=a"`, '', 'The pins attribute: write PIN=CHANNEL'],
    [`src="${urlOf('x')}" resolution="-1ns"`, '', 'The resolution attribute: write a time'],
  ])
    it(`shows in place: ${message}`, async () => {
      const [scope] = put(`<spi-scope ${attributes}>${text}</spi-scope>`);
      await next(scope, 'spi-error');
      await scope.updateComplete;
      expect(textOf(inside(scope, '[role=alert]'))).to.contain(message);
    });

  it('zooms on Ctrl+wheel and on keys in the one element, and leaves the plain wheel to the page', async () => {
    const [first, second] = await mount('<spi-scope>read-id</spi-scope>'.repeat(2));
    const whole = lengthOf(first);
    const wheel = (ctrlKey) => {
      const [clientX, clientY] = centreOf(first.waveform);
      const event = new WheelEvent('wheel', { deltaY: -200, ctrlKey, clientX, clientY, cancelable: true });
      return inside(first.waveform, 'canvas').dispatchEvent(event);
    };
    await press('+');
    expect([wheel(false), lengthOf(first)]).to.deep.equal([true, whole]);
    expect(wheel(true)).to.equal(false);
    await sendMouse({ type: 'click', position: centreOf(first.waveform) });
    await press('+');
    expect(lengthOf(first)).to.be.closeTo(whole / 4, 1);
    expect(lengthOf(second)).to.equal(whole);
  });

  it('goes to its view, and to a finding that is clicked', async () => {
    const [scope] = await mount(`<spi-scope view="1us..2us" limits="tCSH=1us">${SHORT_GAP}</spi-scope>`);
    expect(scope.waveform.view).to.deep.equal({ start: 1e6, end: 2e6 });
    const selected = next(scope, 'spi-select');
    await click(inside(scope, '.findings li button'));
    expect(await selected).to.include({ finding: 0, occurrence: 0 });
    const { startPs, endPs } = scope.report.findings[0];
    expect(startPs).to.be.within(scope.waveform.view.start, scope.waveform.view.end);
    expect(endPs).to.be.within(scope.waveform.view.start, scope.waveform.view.end);
  });

  it('gives the four answers, and leads from an open question to its frame', async () => {
    const [scope] = await mount(`<spi-scope src="${urlOf(dumpOf(OPEN_WRITE))}"></spi-scope>`);
    expect(scope.report.answers.protocol).to.equal('inconclusive');
    expect(textOf(inside(scope, '.verdict'))).to.contain('the protocol is not proven');
    expect(scope.shadowRoot.querySelectorAll('[part=findings] dt')).to.have.length(4);
    const selected = next(scope, 'spi-select');
    await click(button('Show frame 2'));
    expect(await selected).to.deep.equal({ transaction: 2, finding: null, occurrence: null });
    expect(scope.waveform.selection.transaction).to.equal(2);
  });

  it('turns the glitch filter on and off', async () => {
    const [scope] = await mount(
      `<spi-scope src="${urlOf(writeEnableVcd())}" glitch-filter="on"></spi-scope>`,
    );
    const rules = () => scope.report.findings.map(({ rule }) => rule);
    expect(rules()).to.include('glitch-filter');
    scope.glitchFilter = 'off';
    await next(scope, 'spi-load');
    expect(rules()).not.to.include('glitch-filter');
  });

  it('works on after it is taken out while loading, put back and moved', async () => {
    const [scope] = put('<spi-scope>read-id</spi-scope><p></p>');
    await scope.updateComplete;
    scope.remove();
    await nextFrame();
    page.append(scope);
    await next(scope, 'spi-load');
    await click(button('Zoom in'));
    const { view } = scope.waveform;
    page.querySelector('p').append(scope);
    scope.limits = 'fCLK=1MHz';
    expect((await next(scope, 'spi-load')).verdict).to.equal('fail');
    expect(scope.waveform.view).to.deep.equal(view);
  });

  it('takes its theme and its colours from the page', async () => {
    const scopes = await mount(
      `<div style="color-scheme: dark"><spi-scope>wake</spi-scope><spi-scope theme="light">wake</spi-scope>
       <spi-scope style="--spi-surface: #010203">wake</spi-scope></div>`,
    );
    const colours = scopes.map((scope) => getComputedStyle(inside(scope, '.frame')).backgroundColor);
    expect(Math.max(...colours[0].match(/\d+/g))).to.be.below(50);
    expect(colours.slice(1)).to.deep.equal(['rgb(255, 255, 255)', 'rgb(1, 2, 3)']);
  });
});
