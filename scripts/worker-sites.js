import { dirname, resolve } from 'node:path';

const WORKER_SITE = /new Worker\(\s*new URL\('([^']+)', import\.meta\.url\),\s*\{ type: 'module' \},?\s*\)/g;

/** Rewrites each place where a module starts a worker. `replace` gets the path of the worker's source. */
export function replaceWorkerSites(code, path, replace) {
  return code.replace(WORKER_SITE, (_, source) => replace(resolve(dirname(path), source)));
}
