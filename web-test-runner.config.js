import { esbuildPlugin } from '@web/dev-server-esbuild';
import { chromeLauncher } from '@web/test-runner';
import {
  emulateMediaPlugin,
  sendKeysPlugin,
  sendMousePlugin,
  setViewportPlugin,
} from '@web/test-runner-commands/plugins';
import { BROWSER_FLAGS, findBrowser } from './scripts/find-browser.js';
import { capturesPlugin, realInputPlugin } from './test/support/browser-plugins.js';

export default {
  files: ['test/**/*.test.ts', '!test/{cli,peers,bench}/**'],
  nodeResolve: { browser: true },
  plugins: [
    esbuildPlugin({ ts: true, target: 'es2022', tsconfig: 'tsconfig.json' }),
    sendMousePlugin(),
    sendKeysPlugin(),
    setViewportPlugin(),
    emulateMediaPlugin(),
    realInputPlugin(),
    capturesPlugin(),
  ],
  browsers: [chromeLauncher({ launchOptions: { executablePath: findBrowser(), args: BROWSER_FLAGS } })],
  // Real mouse and keyboard input goes to the page in front, so pages take turns.
  concurrency: 1,
  testFramework: { config: { timeout: 60_000 } },
  testsFinishTimeout: 600_000,
  testsStartTimeout: 120_000,
  browserStartTimeout: 120_000,
};
