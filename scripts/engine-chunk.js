/**
 * Rollup's `manualChunks`: all that the worker imports as it starts goes in one chunk. Left alone, Rollup cuts it
 * up by which other parts share each file, and many small files compress far worse than one.
 * `others` are files of the page that would be left as chunks of their own.
 */
export function engineChunk(workerPath, others) {
  let members;
  return (id, { getModuleInfo }) => {
    if (!members) {
      members = new Set([...getModuleInfo(workerPath).importedIds, ...others]);
      for (const member of members) for (const next of getModuleInfo(member).importedIds) members.add(next);
    }
    return members.has(id) ? 'engine' : undefined;
  };
}
