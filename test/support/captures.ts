// Real captures, for tests that run in Node. They are other people's files and live outside the project.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { nodeInflate, openFile } from '../../src/cli/node-files.ts';
import { type ReadOptions, readCapture } from '../../src/formats/read-capture.ts';

const FOLDER = process.env.SPISCOPE_CAPTURES;

/** The options of a test that needs the captures. */
export const NEEDS_CAPTURES = { skip: FOLDER ? false : 'SPISCOPE_CAPTURES is not set' };

export function capturePath(name: string): string {
  const path = join(FOLDER ?? '', name);
  if (!existsSync(path)) throw new Error(`SPISCOPE_CAPTURES has no ${name}.`);
  return path;
}

export async function readCaptureAt(path: string, options: ReadOptions = {}) {
  const file = await openFile(path);
  return readCapture([file], { inflate: nodeInflate, ...options }).finally(() => file.close());
}
