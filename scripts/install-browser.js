// Makes sure that the tests have a browser: installs Debian's as root, and otherwise says how to get one.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { findBrowser } from './find-browser.js';

const APT_COMMAND = 'apt-get update && apt-get install -y chromium';
const hasApt = existsSync('/usr/bin/apt-get');

function installCommand() {
  if (process.platform === 'darwin') return 'brew install --cask google-chrome';
  if (process.platform === 'win32') return 'winget install Google.Chrome';
  return hasApt ? `sudo sh -c '${APT_COMMAND}'` : 'sudo dnf install chromium';
}

function ensureBrowser() {
  if (findBrowser()) return;
  if (hasApt && process.getuid?.() === 0) {
    const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
    spawnSync(APT_COMMAND, { shell: true, stdio: 'inherit', env });
    if (findBrowser()) return;
  }
  throw new Error(
    `The tests need Chrome, Chromium or Edge. Set CHROME_PATH to yours, or install one:\n\n  ${installCommand()}\n`,
  );
}

try {
  ensureBrowser();
} catch (error) {
  console.error(error.message);
  process.exit(1);
}
