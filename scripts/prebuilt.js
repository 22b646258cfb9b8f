// A module named *.prebuilt.ts exports only data. A build runs it, and bundles that data in place of all it imports.
import { buildSync } from 'esbuild';

export const PREBUILT = /\.prebuilt\.ts$/;

function literalOf(value, write) {
  const list = (items) => `[${Array.from(items, write)}]`;
  if (Array.isArray(value)) return list(value);
  if (value instanceof Map || value instanceof Set || ArrayBuffer.isView(value))
    return `new ${value.constructor.name}(${list(value)})`;
  if (Object.getPrototypeOf(value) !== Object.prototype)
    throw new Error(`A prebuilt module may export only data, not a ${value.constructor?.name}.`);
  return `{${Object.entries(value).map(([key, field]) => `${JSON.stringify(key)}:${write(field)}`)}}`;
}

/** The source of a module with these exports. As in a structured clone, an object that is used twice stays one. */
export function moduleOf(exports) {
  const lines = [];
  const names = new Map();
  const write = (value) => {
    if (typeof value === 'string') return JSON.stringify(value);
    if (typeof value === 'bigint') return `${value}n`;
    if (Object(value) !== value) return Object.is(value, -0) ? '-0' : `${value}`;
    if (!names.has(value)) {
      const literal = literalOf(value, write);
      names.set(value, `$${names.size}`);
      lines.push(`const ${names.get(value)} = ${literal};`);
    }
    return names.get(value);
  };
  for (const [name, value] of Object.entries(exports)) lines.push(`export const ${name} = ${write(value)};`);
  return lines.join('\n');
}

export async function prebuild(path) {
  const [{ text }] = buildSync({
    entryPoints: [path],
    bundle: true,
    format: 'esm',
    write: false,
  }).outputFiles;
  // Named, or a stack trace would quote the whole address.
  const code = `${text}\n//# sourceURL=${encodeURI(path)}`;
  return moduleOf(await import(`data:text/javascript,${encodeURIComponent(code)}`));
}
