// Runs `npm ci` when a package that package.json names is missing or is not the locked version.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';

const readJson = (path) => JSON.parse(readFileSync(path, 'utf8'));
const { devDependencies } = readJson('package.json');
const locked = readJson('package-lock.json').packages;

function isInstalled(name) {
  const folder = `node_modules/${name}`;
  const manifest = `${folder}/package.json`;
  return existsSync(manifest) && readJson(manifest).version === locked[folder]?.version;
}

if (!Object.keys(devDependencies).every(isInstalled)) {
  // With scripts, `prepare` would build and come back here. `npm install -g GIT_URL` passes its -g on.
  const { status } = spawnSync('npm ci --ignore-scripts --global=false --include=dev --no-audit --no-fund', {
    stdio: 'inherit',
    shell: true,
  });
  process.exit(status ?? 1);
}
