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
 * `drop-files`, with {x, y, files}, drops files there. Each is {name, text}, {name, bytes} or {capture}.
 */
export function realInputPlugin() {
  let scratch;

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
      await commands[command](session.browser.getPage(session.id), payload);
      return true;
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
