import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { type AddressInfo, createServer, type Socket } from 'node:net';
import { delimiter } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import type { PinBridge } from './pin-bridge.ts';
import { runCommands, runGreeting } from './protocol.ts';

/** flashrom polls a busy chip for ever, so a model that never got ready would hang the run. */
const GIVE_UP_MS = 600_000;

/**
 * Each run sleeps for a second, and then waits only a few more for its greeting to be answered. Runs that start
 * together share that sleep, and none keeps this thread busy until all have been greeted.
 */
const ungreeted = new Set<Promise<unknown>>();
let lastStart: Promise<unknown> = Promise.resolve();

/** Answers the greeting, and gives the first bytes after it. */
function greet(socket: Socket) {
  let wasAnswered = false;
  return new Promise<Buffer>((resolve) =>
    socket.on('data', function onData(chunk: Buffer) {
      const { answers, rest } = runGreeting(chunk, wasAnswered);
      wasAnswered ||= answers.length > 0;
      socket.write(answers);
      if (rest.length === 0) return;
      socket.pause().off('data', onData);
      resolve(rest);
    }),
  );
}

/** Runs flashrom once, with the bridge as its programmer. Rejects with the bridge's error, if it has one. */
export async function flashrom(bridge: PinBridge, ...args: string[]) {
  const failure = new AbortController();
  let greeted = () => {};
  const greeting = new Promise<void>((resolve) => (greeted = resolve)).then(() => ungreeted.delete(greeting));
  ungreeted.add(greeting);
  const server = createServer({ noDelay: true }, async (socket) => {
    let pending: Buffer = Buffer.alloc(0);
    const serve = (chunk: Buffer) => {
      try {
        const { answers, rest } = runCommands(Buffer.concat([pending, chunk]), bridge);
        pending = rest;
        if (answers.length > 0) socket.write(answers);
      } catch (error) {
        failure.abort(error);
      }
    };
    socket.on('error', (error) => failure.abort(error));
    const first = await greet(socket);
    greeted();
    await Promise.all(ungreeted);
    serve(first);
    socket.on('data', serve).resume();
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  // Starting a process blocks, so greetings get a turn between one start and the next.
  await (lastStart = lastStart.then(() => setImmediate()));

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
    greeted();
    server.close();
  }
}
