import { stat } from 'node:fs/promises';
import { basename } from 'node:path';
import { Command } from 'commander';
import type { CaptureFile } from '../formats/capture-file.ts';
import { InputError } from '../signal/input-error.ts';
import { openFile } from './node-files.ts';
import { print } from './output.ts';
import type { OfferedFile } from './serve.ts';

const PIECE_SIZE = 1 << 20;

interface OpenFlags {
  readonly port?: number;
  readonly browser: boolean;
}

function parsePort(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= 65535) return Number(text);
  throw new InputError(`--port needs a number from 0 to 65535, not "${text}".`);
}

async function* piecesOf(file: CaptureFile, close?: () => Promise<void>): AsyncGenerator<Uint8Array> {
  try {
    for (let offset = 0; offset < file.size; offset += PIECE_SIZE) yield await file.read(offset, PIECE_SIZE);
  } finally {
    await close?.();
  }
}

/** A file is read anew for each request, so that a reload shows a simulator's latest dump. A pipe is kept. */
async function offer(path: string): Promise<OfferedFile> {
  const name = path === '-' ? 'standard input' : basename(path);
  const first = await openFile(path);
  if (path === '-' || !(await stat(path)).isFile()) return { name, contents: async () => piecesOf(first) };
  await first.close();
  return { name, contents: () => openFile(path).then((file) => piecesOf(file, () => file.close())) };
}

/** With no display, the system's opener would start a text browser in this terminal. */
function mayHaveBrowser({ platform, env }: NodeJS.Process): boolean {
  if (platform === 'darwin' || platform === 'win32') return true;
  return ['DISPLAY', 'WAYLAND_DISPLAY', 'WSL_DISTRO_NAME', 'BROWSER'].some((name) => env[name]);
}

/** The address has been printed, so a browser that does not start is no fault. */
async function startBrowser(address: string): Promise<void> {
  const { default: launch } = await import('open');
  const opener = await launch(address).catch(() => undefined);
  opener?.on('error', () => undefined);
}

export function openCommand(appFolder: URL): Command {
  return new Command('open')
    .description('show the page in a browser, served on 127.0.0.1 (the default command)')
    .argument('[files...]', 'a scenario, or the files of one capture, and any part or limit files')
    .option('--port <number>', 'the port to serve on (default: 25081 if it is free, else any)', parsePort)
    .option('--no-browser', 'only print the address')
    .action(async (paths: string[], flags: OpenFlags) => {
      const files: OfferedFile[] = [];
      for (const path of paths) files.push(await offer(path));
      const { serve } = await import('./serve.ts');
      const address = await serve(appFolder, files, flags.port);
      await print([`spiscope is at ${address}\nPress Ctrl+C to stop.\n`]);
      if (flags.browser && mayHaveBrowser(process)) await startBrowser(address);
    });
}

/** Commander's own default command would take a misspelt command for a file. */
export function withDefaultCommand(args: readonly string[]): readonly string[] {
  return args.length === 0 || /^--(port|no-browser)\b/.test(args[0]) ? ['open', ...args] : args;
}
