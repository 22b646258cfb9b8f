// A worker that is killed sends no event, but the browser frees its locks. Pages served over plain HTTP have none.

/** In a worker: takes a lock for the rest of its life, and gives the lock's name. */
export function holdLifeline(): Promise<string | null> {
  return new Promise((resolve) => {
    if (!navigator.locks) return resolve(null);
    const name = `spiscope-worker-${crypto.randomUUID()}`;
    const hold = (): Promise<never> => new Promise(() => resolve(name));
    navigator.locks.request(name, hold).catch(() => resolve(null));
  });
}

/** In the page: calls back once the worker that holds the lock is gone. */
export function watchLifeline(name: string | null, onGone: () => void): void {
  if (name !== null) navigator.locks.request(name, onGone).catch(() => undefined);
}
