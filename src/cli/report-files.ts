import { stat } from 'node:fs/promises';
import { resolve } from 'node:path';
import type { CheckReport, CheckSettings } from '../report/check-report.ts';
import { InputError } from '../signal/input-error.ts';
import { refuseToOverwrite } from './output-files.ts';
import type { InputFlags } from './input-options.ts';

export interface ReportFlags extends InputFlags, Pick<CheckSettings, 'strict' | 'require'> {
  readonly junit?: string;
  readonly html?: string;
}

interface ReportFile {
  readonly path: string;
  readonly report: CheckReport;
}

const KINDS = [
  {
    flag: 'junit',
    ending: /\.xml$/i,
    example: 'report.xml',
    load: async () => (await import('../report/junit.ts')).JunitReport,
  },
  {
    flag: 'html',
    ending: /\.html?$/i,
    example: 'report.html',
    load: async () => (await import('../report/sign-off/sign-off.ts')).SignOffReport,
  },
] as const;

async function holdsData(path: string): Promise<boolean> {
  const status = await stat(path).catch(() => undefined);
  return status !== undefined && status.isFile() && status.size > 0;
}

/** The reports that the flags ask for, still empty. A bad name is refused before any file is checked. */
export async function reportFilesFor(inputs: readonly string[], flags: ReportFlags): Promise<ReportFile[]> {
  const files: ReportFile[] = [];
  for (const { flag, ending, example, load } of KINDS) {
    const path = flags[flag];
    if (path === undefined) continue;
    if (path === '-' || path === '') throw new InputError(`--${flag} needs a file, such as ${example}.`);
    if (files.some((other) => resolve(other.path) === resolve(path)))
      throw new InputError(`${path}: --junit and --html need a file each.`);
    await refuseToOverwrite(path, inputs, flags);
    // In "--html *.vcd" the first capture lands here, and is no input.
    if (!ending.test(path) && (await holdsData(path))) {
      throw new InputError(
        `${path}: it is not named like a report, and is not overwritten. Give --${flag} a name such as ${example}.`,
      );
    }
    files.push({ path, report: new (await load())({ ...flags, state: flags.state?.state }) });
  }
  return files;
}
