import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { type AddressInfo, createServer } from 'node:net';
import { delimiter } from 'node:path';
import type { PinBridge } from './pin-bridge.ts';
import { runCommands } from './protocol.ts';

/** flashrom polls a busy chip for ever, so a model that never got ready would hang the run. */
const GIVE_UP_MS = 600_000;

/** Runs flashrom once, with the bridge as its programmer. Rejects with the bridge's error, if it has one. */
export async function flashrom(bridge: PinBridge, ...args: string[]) {
  const failure = new AbortController();
  const server = createServer({ noDelay: true }, (socket) => {
    let pending: Buffer = Buffer.alloc(0);
    socket.on('error', (error) => failure.abort(error));
    socket.on('data', (chunk: Buffer) => {
      try {
        const { answers, rest } = runCommands(Buffer.concat([pending, chunk]), bridge);
        pending = rest;
        if (answers.length > 0) socket.write(answers);
      } catch (error) {
        failure.abort(error);
      }
    });
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');

  const { port } = server.address() as AddressInfo;
  const child = spawn('flashrom', ['-p', `serprog:ip=127.0.0.1:${port}`, ...args], {
    // Debian installs it outside an ordinary user's PATH.
    env: { ...process.env, PATH: [process.env.PATH, '/usr/sbin'].join(delimiter) },
    signal: failure.signal,
    timeout: GIVE_UP_MS,
  });
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => (output += chunk));
  try {
    const [status] = await once(child, 'close');
    return { status, output };
  } catch (error) {
    throw failure.signal.reason ?? error;
  } finally {
    server.close();
  }
}
