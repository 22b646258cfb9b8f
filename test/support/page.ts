import {
  executeServerCommand,
  resetMouse,
  sendKeys,
  sendMouse,
  setViewport,
} from '@web/test-runner-commands';
import '../../components/app/app.ts';

const PATIENCE_MS = 45_000;

// Every workbench restores what the last one stored, be it of another test or another file.
beforeEach(() => localStorage.clear());
afterEach(() => localStorage.clear());

/** Every element that matches, through shadow roots. */
export function findAll(selector, root = document) {
  const inside = [root, ...root.querySelectorAll('*')].flatMap(({ shadowRoot }) => shadowRoot ?? []);
  return [...root.querySelectorAll(selector), ...inside.flatMap((shadow) => findAll(selector, shadow))];
}

/** The first match. Each further selector is looked for inside the match of the one before. */
export function find(...selectors) {
  return selectors.reduce((root, selector) => root && findAll(selector, root)[0], document);
}

export function textOf(element) {
  return element?.textContent.replace(/\s+/g, ' ').trim() ?? '';
}

export function nextFrame() {
  return new Promise((resolve) => requestAnimationFrame(resolve));
}

/** Waits for `read` to give something truthy, and returns that. */
export async function until(read) {
  const deadline = performance.now() + PATIENCE_MS;
  while (performance.now() < deadline) {
    const value = read();
    if (value) return value;
    await nextFrame();
  }
  throw new Error(`This never came true: ${read}`);
}

export function centreOf(element) {
  const { left, top, width, height } = element.getBoundingClientRect();
  return [Math.round(left + width / 2), Math.round(top + height / 2)];
}

export async function click(element) {
  element.scrollIntoView({ block: 'nearest' });
  await sendMouse({ type: 'click', position: centreOf(element) });
  await nextFrame();
}

export async function press(...keys) {
  for (const key of keys) await sendKeys({ press: key });
  await nextFrame();
}

export async function pressWith(modifiers, key) {
  for (const down of modifiers) await sendKeys({ down });
  await press(key);
  for (const up of modifiers) await sendKeys({ up });
}

export function button(label) {
  return findAll('button').find(
    (one) => (one.ariaLabel ?? textOf(one)).startsWith(label) && one.checkVisibility(),
  );
}

/** Picks an option with the arrow keys. */
export async function choose(select, label) {
  const target = [...select.options].findIndex((option) => textOf(option) === label);
  if (target < 0) throw new Error(`There is no option "${label}".`);
  select.focus();
  await press('Space');
  const steps = target - select.selectedIndex;
  await press(...Array(Math.abs(steps)).fill(steps < 0 ? 'ArrowUp' : 'ArrowDown'), 'Enter');
}

export const waveform = () => find('spi-waveform');
export const workbench = () => find('spi-app').workbench;
export const opcodes = () => [...waveform().analysis.transactions.opcode];
export const rules = () => waveform().analysis.findings.map(({ rule }) => rule);
export const editor = () => find('spi-scenario-editor');
export const verdict = () => textOf(find('spi-header', '[role=status]'));
export const notice = () => textOf(find('[role=alert]'));
export const captureName = () => textOf(find('spi-capture-panel', 'h2'));

export async function untilIdle() {
  await nextFrame();
  await until(() => !find('progress'));
  // The elements that show a capture or ask about it are fetched while it is read, and may come later.
  const { capture, pinQuestion, timeBaseQuestion } = workbench().state;
  if (capture ?? pinQuestion ?? timeBaseQuestion) await customElements.whenDefined('spi-time-base-dialog');
  await nextFrame();
}

export function startDrop(...files) {
  return executeServerCommand('drop-files', { x: 700, y: 300, files });
}

export async function drop(...files) {
  await startDrop(...files);
  await untilIdle();
}

/** The files that the page hands to the browser while `act` runs. `act` gets those so far. */
export async function downloadsOf(act) {
  const links = [];
  HTMLAnchorElement.prototype.click = function () {
    links.push(this);
  };
  try {
    await act(links);
  } finally {
    delete HTMLAnchorElement.prototype.click;
  }
  return Promise.all(
    links.map(async ({ download, href }) => new File([await (await fetch(href)).blob()], download)),
  );
}

/** The file that a click on the button saves. */
export async function download(label) {
  const [file] = await downloadsOf(async (links) => {
    await click(button(label));
    await until(() => links.length > 0);
  });
  return file;
}

export async function openTab(title) {
  await click(button(title));
  return until(() => {
    const panel = find('[role=tabpanel]').firstElementChild;
    return panel.hasUpdated && panel;
  });
}

/** Types at the end of the scenario, with real keys. */
export async function typeAtEnd(text) {
  find('.cm-content').focus();
  await pressWith(['Control'], 'End');
  await sendKeys({ type: text });
  await untilIdle();
}

/** Replaces the page with a new one, which has only the browser's storage to go by. */
export async function reloadPage() {
  find('spi-app')?.remove();
  document.body.append(document.createElement('spi-app'));
  await until(editor);
  // The editor and the waveform's controls are fetched at the first sign of a user.
  dispatchEvent(new PointerEvent('pointermove'));
  await until(() => find('.cm-content') && find('spi-stage').edges && verdict());
  await customElements.whenDefined('spi-host-sliders');
  // Until the opener of files is there, a dropped file shows no progress to wait for.
  await workbench().fetchOpener();
  await untilIdle();
}

/** Gives each test of the enclosing suite a fresh page that has drawn its first example. */
export function usePage() {
  beforeEach(async () => {
    await setViewport({ width: 1400, height: 900 });
    document.body.style.margin = '0';
    await reloadPage();
    await until(() => waveform()?.analysis && find('article'));
  });
  afterEach(async () => {
    find('spi-app').remove();
    await resetMouse();
  });
}
