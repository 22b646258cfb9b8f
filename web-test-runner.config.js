import { esbuildPlugin } from '@web/dev-server-esbuild';
import { chromeLauncher } from '@web/test-runner';
import { BROWSER_FLAGS, findBrowser } from './scripts/find-browser.js';

export default {
  files: ['test/**/*.test.ts', '!test/{cli,peers,bench}/**'],
  nodeResolve: { browser: true },
  plugins: [esbuildPlugin({ ts: true, target: 'es2022', tsconfig: 'tsconfig.json' })],
  browsers: [chromeLauncher({ launchOptions: { executablePath: findBrowser(), args: BROWSER_FLAGS } })],
  // Real mouse and keyboard input goes to the page in front, so pages take turns.
  concurrency: 1,
  testFramework: { config: { timeout: 60_000 } },
  testsFinishTimeout: 600_000,
  testsStartTimeout: 120_000,
  browserStartTimeout: 120_000,
};
