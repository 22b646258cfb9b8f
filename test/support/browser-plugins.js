// The test runner's side of what a page cannot do for itself: real input, and files from the disk.
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, sep } from 'node:path';

const CAPTURES = process.env.SPISCOPE_CAPTURES;
const CAPTURES_URL = '/captures/';

function listCaptures() {
  return readdirSync(CAPTURES, { recursive: true }).map((path) => path.split(sep).join('/'));
}

/**
 * `wheel`, with {x, y, deltaY, deltaX?}, turns the mouse wheel at a point.
 * `touch`, with {frames}, puts fingers down, moves them and lifts them. A frame has one [x, y] for each finger.
 * `touch-screen`, with {enabled}, makes the pointer a coarse one.
 * `accessibility-tree` lists the {role, name} of what a screen reader is given, in reading order.
 * `drop-files`, with {x, y, files}, drops files there. Each is {name, text}, {name, bytes} or {capture}.
 */
export function realInputPlugin() {
  let scratch;
  let touchSession;

  function pathOf({ capture, name, text, bytes }) {
    if (capture) {
      const path = join(CAPTURES, capture);
      if (!existsSync(path)) throw new Error(`SPISCOPE_CAPTURES has no ${capture}.`);
      return path;
    }
    scratch ??= mkdtempSync(join(tmpdir(), 'spiscope-drop-'));
    const path = join(mkdtempSync(scratch + sep), name);
    writeFileSync(path, text ?? Uint8Array.from(bytes));
    return path;
  }

  const commands = {
    async wheel(page, { x, y, deltaX = 0, deltaY = 0 }) {
      await page.mouse.move(x, y);
      await page.mouse.wheel({ deltaX, deltaY });
    },
    async touch(page, { frames }) {
      const client = await page.createCDPSession();
      const send = (type, points) =>
        client.send('Input.dispatchTouchEvent', {
          type,
          touchPoints: points.map(([x, y], id) => ({ x, y, id })),
        });
      for (const [index, points] of frames.entries()) await send(index ? 'touchMove' : 'touchStart', points);
      await send('touchEnd', []);
      await client.detach();
    },
    async 'touch-screen'(page, { enabled }) {
      // The setting lasts as long as the session that made it.
      await touchSession?.detach();
      touchSession = enabled ? await page.createCDPSession() : undefined;
      await touchSession?.send('Emulation.setTouchEmulationEnabled', { enabled, maxTouchPoints: 2 });
    },
    async 'accessibility-tree'(page) {
      const client = await page.createCDPSession();
      const { nodes } = await client.send('Accessibility.getFullAXTree');
      await client.detach();
      const byId = new Map(nodes.map((node) => [node.nodeId, node]));
      const flatten = ({ ignored, role, name, childIds }) => [
        ...(ignored ? [] : [{ role: role.value, name: name?.value }]),
        ...childIds.flatMap((id) => (byId.has(id) ? flatten(byId.get(id)) : [])),
      ];
      return flatten(nodes[0]);
    },
    async 'drop-files'(page, { x, y, files }) {
      const data = { items: [], files: files.map(pathOf), dragOperationsMask: 1 };
      const client = await page.createCDPSession();
      for (const type of ['dragEnter', 'dragOver', 'drop']) {
        await client.send('Input.dispatchDragEvent', { type, x, y, data });
      }
      await client.detach();
    },
  };

  return {
    name: 'real-input',
    async executeCommand({ command, payload, session }) {
      if (!Object.hasOwn(commands, command)) return undefined;
      return (await commands[command](session.browser.getPage(session.id), payload)) ?? true;
    },
    serverStop() {
      if (scratch) rmSync(scratch, { recursive: true });
    },
  };
}

/** Serves SPISCOPE_CAPTURES under /captures/. `has-captures` tells whether it is set. */
export function capturesPlugin() {
  return {
    name: 'captures',
    executeCommand({ command }) {
      return command === 'has-captures' ? Boolean(CAPTURES) : undefined;
    },
    serverStart({ app }) {
      app.use((context, next) => {
        if (!CAPTURES || !context.path.startsWith(CAPTURES_URL)) return next();
        const path = decodeURIComponent(context.path.slice(CAPTURES_URL.length));
        if (listCaptures().includes(path)) context.body = readFileSync(join(CAPTURES, path));
        return undefined;
      });
    },
  };
}
