import type { Workbench } from '../state/workbench.ts';

async function fetchServed(key: string, item: string | number): Promise<Response> {
  const response = await fetch(`files/${key}/${item}`, { mode: 'same-origin' });
  if (!response.ok) throw new Error(response.statusText);
  return response;
}

async function fetchFiles(key: string): Promise<File[]> {
  const names = (await (await fetchServed(key, 'names')).json()) as string[];
  return Promise.all(
    names.map(async (name, i) => new File([await (await fetchServed(key, i)).blob()], name)),
  );
}

/** Opens the files of `spiscope open`, whose key is in the page's address. */
export async function openServedFiles(workbench: Workbench): Promise<void> {
  const key = new URLSearchParams(location.search).get('open');
  if (key === null || !/^[\da-f]{32}$/.test(key)) return;
  workbench.expectFiles();
  const files = await fetchFiles(key).catch(() => undefined);
  if (files) return workbench.open({ files, settings: {} });
  const text = 'The files of this address are no longer there. Run "spiscope open" on them again.';
  workbench.update({ notice: { text } });
}
