import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { readdir, readFile } from 'node:fs/promises';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { InputError } from '../signal/input-error.ts';

const LOOPBACK = '127.0.0.1';
/** A browser keeps scenarios and lesson progress for each port, so every run tries the same one first. */
const USUAL_PORT = 25081;

const TYPES: Partial<Record<string, string>> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
};
const HEADERS = {
  'Content-Security-Policy': "connect-src 'self' blob: data:; frame-ancestors 'none'",
  'Cross-Origin-Resource-Policy': 'same-origin',
  'Referrer-Policy': 'no-referrer',
  'X-Content-Type-Options': 'nosniff',
};

/** A file for the page to open. */
export interface OfferedFile {
  readonly name: string;
  contents(): Promise<AsyncIterable<Uint8Array>>;
}

interface Resource {
  readonly type?: string;
  /** Its name has a hash of its contents. */
  readonly isImmutable?: boolean;
  body(): Promise<AsyncIterable<Uint8Array> | Iterable<Uint8Array | string>>;
}

/** Requests are looked up among these paths, and never turned into a path on the disk. */
type Routes = ReadonlyMap<string, Resource>;

async function appRoutes(folder: URL): Promise<Routes> {
  const resource = async (name: string): Promise<Resource> => {
    const bytes = await readFile(new URL(name, folder));
    return { type: TYPES[extname(name)], isImmutable: name !== 'index.html', body: async () => [bytes] };
  };
  try {
    const routes = new Map([['/', await resource('index.html')]]);
    for (const name of await readdir(new URL('assets', folder)))
      routes.set(`/assets/${name}`, await resource(`assets/${name}`));
    return routes;
  } catch (cause) {
    throw new InputError('the page has not been built. Run "npm run build".', { cause });
  }
}

/** components/app/served-files.ts asks for these. */
function fileRoutes(files: readonly OfferedFile[], key: string): Routes {
  const names = JSON.stringify(files.map(({ name }) => name));
  return new Map<string, Resource>([
    [`/files/${key}/names`, { type: 'application/json', body: async () => [names] }],
    ...files.map((file, index) => [`/files/${key}/${index}`, { body: () => file.contents() }] as const),
  ]);
}

async function respond(routes: Routes, request: IncomingMessage, response: ServerResponse): Promise<void> {
  const refuse = (status: number, reason: string, headers = {}): void =>
    void response.writeHead(status, { ...HEADERS, ...headers, 'Content-Type': 'text/plain' }).end(reason);
  // Another site can point a name of its own at this address. A tunnel may change the port.
  if (!/^(127\.0\.0\.1|localhost)(:\d+)?$/i.test(request.headers.host ?? ''))
    return refuse(403, `Use the address ${LOOPBACK}.`);
  if (request.method !== 'GET' && request.method !== 'HEAD')
    return refuse(405, 'Nothing can be changed here.', { Allow: 'GET, HEAD' });
  const resource = routes.get((request.url ?? '').split('?')[0]);
  const body = await resource?.body().catch(() => undefined);
  if (!resource || !body) return refuse(404, 'Not found.');
  response.writeHead(200, {
    ...HEADERS,
    'Content-Type': resource.type ?? 'application/octet-stream',
    'Cache-Control': resource.isImmutable ? 'max-age=31536000, immutable' : 'no-store',
  });
  await pipeline(body, response);
}

async function listen(server: Server, port: number): Promise<void> {
  try {
    await once(server.listen(port, LOOPBACK), 'listening');
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    const cause = code === 'EADDRINUSE' ? 'is in use' : `cannot be used (${message})`;
    throw new InputError(`port ${port} ${cause}. Give another with --port, or leave that out.`);
  }
}

/** Serves the built page and the files until the process ends. Gives the address that opens them. */
export async function serve(appFolder: URL, files: readonly OfferedFile[], port?: number): Promise<string> {
  const key = randomBytes(16).toString('hex');
  const routes = new Map([...(await appRoutes(appFolder)), ...fileRoutes(files, key)]);
  const server = createServer((request, response) => {
    respond(routes, request, response).catch(() => response.destroy());
  });
  if (port === undefined) await listen(server, USUAL_PORT).catch(() => listen(server, 0));
  else await listen(server, port);
  const origin = `http://${LOOPBACK}:${(server.address() as AddressInfo).port}`;
  return files.length > 0 ? `${origin}/?open=${key}` : `${origin}/`;
}
