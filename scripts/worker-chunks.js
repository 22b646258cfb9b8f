/**
 * Rollup's `manualChunks` for all that the worker imports as it starts. Left alone, Rollup cuts that up by which
 * other parts share each file, and many small files compress far worse than a few.
 * `users` gives each chunk's name and the modules that need it, in the order in which they are fetched. A file goes
 * with the first that imports it, and the rest is the engine.
 */
export function workerChunks(workerPath, users) {
  let chunkOf;
  return (id, { getModuleInfo }) => {
    const importsOf = (paths) => {
      const found = new Set(paths.flatMap((path) => getModuleInfo(path).importedIds));
      for (const path of found) for (const next of getModuleInfo(path).importedIds) found.add(next);
      return found;
    };
    if (!chunkOf) {
      const needs = Object.entries(users).map(([name, paths]) => ({ name, paths: importsOf(paths) }));
      const nameOf = (path) => needs.find(({ paths }) => paths.has(path))?.name ?? 'engine';
      chunkOf = new Map([...importsOf([workerPath])].map((path) => [path, nameOf(path)]));
    }
    return chunkOf.get(id);
  };
}
