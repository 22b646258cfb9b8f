// Runs the built command as a user's script would.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';

export const BIN = resolve(JSON.parse(readFileSync('package.json', 'utf8')).bin.spiscope);

export const SCRATCH = mkdtempSync(join(tmpdir(), 'spiscope-test-'));
process.on('exit', () => rmSync(SCRATCH, { recursive: true, force: true }));

export const scratchPath = (name: string) => join(SCRATCH, name);

export function scratchFile(name: string, contents: string | Uint8Array) {
  const path = scratchPath(name);
  writeFileSync(path, contents);
  return path;
}

export function spiscope(...args: string[]) {
  return spawnSync(process.execPath, [BIN, ...args], { encoding: 'utf8', maxBuffer: 2 ** 28 });
}

/** The command must end with status 2 and the message, and with no stack trace. Gives its standard output. */
export function assertRefused(args: readonly string[], message: RegExp) {
  const { status, stdout, stderr } = spiscope(...args);
  assert.equal(status, 2, args.join(' '));
  assert.match(stderr, message);
  assert.doesNotMatch(stderr, /^\s+at /m);
  return stdout;
}

/** `check --json`, with the exit status beside the parsed report. */
export function checkJson(...args: string[]) {
  const { status, stdout, stderr } = spiscope('check', '--json', ...args);
  if (status === 2) throw new Error(stderr);
  const report = JSON.parse(stdout);
  const rules = (severity: string): string[] =>
    report.findings
      .filter((f: { severity: string }) => f.severity === severity)
      .map((f: { rule: string }) => f.rule);
  const timing = (symbol: string) => report.timing.find((row: { symbol: string }) => row.symbol === symbol);
  return { status, report, errors: rules('error'), warnings: rules('warning'), timing };
}

/** Runs an outside program, and fails with its output unless it succeeds. */
export function run(command: string, ...args: string[]) {
  const { status, stdout, stderr, error } = spawnSync(command, args, {
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  });
  if (status !== 0) throw new Error(`${command} failed: ${error?.message ?? stderr + stdout}`);
  return stdout;
}
